using RobustRegression.Workbench;

namespace RobustRegression.Tests;

/// <summary>The built-in methods by name, for tests of laws that all of them must keep.</summary>
internal static class Methods
{
    public static Estimator Named(string name) => MethodTable.Find(name);

    /// <summary>Leaves out wls too, which cannot run without weights.</summary>
    public static TheoryData<string> AllBut(params string[] names) => [.. MethodTable.Names.Except([.. names, "wls"])];
}
