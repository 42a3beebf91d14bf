namespace RobustRegression;

/// <summary>Expectations under the standard normal, by the midpoint rule, which copes with the kinks in losses.</summary>
internal static class NormalMean
{
    private const double Reach = 8;
    private const double Spacing = 1e-3;

    private static readonly double[] Masses =
    [
        .. Enumerable
            .Range(0, (int)(Reach / Spacing))
            .Select(i => Spacing * Distributions.NormalDensity((i + 0.5) * Spacing)),
    ];

    public static double Of(Func<double, double> function)
    {
        double sum = 0;
        for (int i = 0; i < Masses.Length; i++)
        {
            double u = (i + 0.5) * Spacing;
            sum += Masses[i] * (function(u) + function(-u));
        }

        return sum;
    }
}
