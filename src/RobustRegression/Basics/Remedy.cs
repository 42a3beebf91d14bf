namespace RobustRegression;

/// <summary>Names a remedy in the caller's own terms: a property in C#, an option in a command.</summary>
internal delegate string Wording(Remedy remedy);

/// <summary>The setting that a message advises changing, and perhaps to what.</summary>
/// <param name="Setting">The setting.</param>
/// <param name="Word">The value's plain name, such as <c>mad-zero</c>.</param>
/// <param name="Code">The value in C#, such as <c>ScaleRule.MadZero</c>.</param>
internal sealed record Remedy(Setting Setting, string? Word = null, string? Code = null)
{
    /// <summary>The wording for a C# caller, and so the default.</summary>
    public static Wording InCode { get; } =
        remedy => string.Join(" = ", new[] { remedy.Setting.Property, remedy.Code }.Where(part => part?.Length > 0));

    public static implicit operator Remedy(Setting setting) => new(setting);
}
