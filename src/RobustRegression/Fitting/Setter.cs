namespace RobustRegression;

/// <summary>How an estimator takes one setting: the changed copy, or null if the setting does not apply after all.</summary>
internal sealed record Setter(Setting Setting, Func<object, Estimator?> Apply)
{
    public static Setter Of<T>(Setting<T> setting, Func<T, Estimator?> apply)
        where T : notnull => new(setting, value => apply((T)value));

    /// <summary>The two ways to tune a method that has a loss.</summary>
    public static IEnumerable<Setter> OfLoss(Loss loss, Func<Loss, Estimator> withLoss) =>
        [
            Of(Settings.Tuning, constants => loss.WithConstants(constants) is { } tuned ? withLoss(tuned) : null),
            Of(Settings.Efficiency, efficiency => withLoss(loss.WithEfficiency(efficiency))),
        ];
}
