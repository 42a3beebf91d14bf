namespace RobustRegression;

/// <summary>How far a long computation has come.</summary>
/// <param name="Stage">What is being done now.</param>
/// <param name="Fraction">The share of this stage that is done, from 0 to 1, or null when that is unknown.</param>
public readonly record struct WorkProgress(string Stage, double? Fraction);
