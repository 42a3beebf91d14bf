namespace RobustRegression;

/// <summary>What a covariance rule found, in the working basis.</summary>
internal sealed record Uncertainty(double[][] Covariance)
{
    /// <summary>The degrees of freedom of a combination of the coefficients; null means n − q.</summary>
    public Func<double[], double>? DegreesOfFreedom { get; init; }

    /// <summary>
    /// How far an estimated covariance inflates the F of k contrasts with d degrees of freedom: by 1 + this·(k − 1)/d.
    /// Hotelling's T² has 1, to first order, and the classical formula 0.
    /// </summary>
    public double JointInflation { get; init; }

    /// <summary>The rule that stood in for the one asked for, if any did.</summary>
    public CovarianceRule? Substitute { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Multiplies the matrix in place; null stays null.</summary>
    public static Uncertainty? Of(double[][]? matrix, double factor = 1) =>
        matrix is null ? null : new Uncertainty(Matrices.Scale(matrix, factor));
}
