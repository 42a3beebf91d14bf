namespace RobustRegression;

/// <summary>The classical and the heteroscedasticity-consistent covariances of least squares.</summary>
internal static class LeastSquaresCovariance
{
    public static double[][] Of(
        CovarianceKind kind,
        Problem problem,
        WeightedSolver solver,
        double[] residuals,
        double scale
    )
    {
        double[][] inverse = solver.FactorOf(null).Inverse();
        if (kind == CovarianceKind.Classical)
        {
            return Matrices.Scale(inverse, scale * scale);
        }

        double[] squares = Vectors.Product(residuals, residuals);
        if (kind is CovarianceKind.HC2 or CovarianceKind.HC3)
        {
            double[] leverages = solver.Leverages();
            for (int i = 0; i < squares.Length; i++)
            {
                // A row of leverage 1 tells nothing of its own variance, so it gets the common one instead of 0/0.
                double room = 1 - leverages[i];
                squares[i] = room == 0 ? scale * scale : squares[i] / (kind == CovarianceKind.HC2 ? room : room * room);
            }
        }

        double correction = kind == CovarianceKind.HC1 ? problem.Rows / (double)problem.DegreesOfFreedom : 1;
        return Matrices.Scale(Matrices.Sandwich(inverse, solver.Gram.Copy(squares)), correction);
    }
}
