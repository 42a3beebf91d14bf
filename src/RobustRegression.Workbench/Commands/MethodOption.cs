namespace RobustRegression.Workbench;

/// <summary>An option that changes a setting of the methods that take it.</summary>
internal sealed record MethodOption(string Name, string? Value, string Help) : Option(Name, Value, Help)
{
    /// <summary>The changed estimator, or null for one that does not take the setting.</summary>
    public Func<CommandContext, Option, Estimator, Estimator?> Apply { get; private init; } = (_, _, _) => null;

    /// <summary>Whether, among several methods, one that the value does not suit may keep its own.</summary>
    public bool MayBeSkipped { get; init; }

    public MethodOption Sets<T>(Setting<T> setting, Func<CommandContext, Option, T> read)
        where T : notnull =>
        this with
        {
            Setting = setting,
            Apply = (context, option, estimator) => estimator.With(setting, () => read(context, option)),
        };

    public MethodOption SetsNumber(Setting<double> setting) =>
        Sets(setting, (context, option) => context.Arguments.Number(option) ?? 0);

    public MethodOption SetsWhole(Setting<int> setting) =>
        Sets(setting, (context, option) => context.Arguments.Whole(option) ?? 0);
}
