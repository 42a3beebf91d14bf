namespace RobustRegression;

/// <summary>Handles data of which most lies exactly on one plane, where every robust scale is zero.</summary>
internal static class ExactPlane
{
    // Rounding in a solve can exceed the rounding in the data by about this factor.
    private const double Slack = 100;

    public static bool Holds(Problem problem, int row, double residual) => problem.IsZero(row, residual / Slack);

    /// <summary>Sets the weights to 1 on the plane and 0 off it, and returns how many rows are on it.</summary>
    public static int Mark(Problem problem, double[] residuals, double[] weights, double centre = 0)
    {
        int count = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            bool holds = Holds(problem, i, residuals[i] - centre);
            weights[i] = holds ? 1 : 0;
            count += holds ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Moves the fit onto the rows whose residuals agree. If they turn out not to be a majority on one plane, the
    /// coefficients and residuals are left as they were.
    /// </summary>
    public static bool TrySnap(
        Problem problem,
        WeightedSolver solver,
        double[] coefficients,
        double[] residuals,
        double[] weights
    )
    {
        double[] moved = [.. coefficients];
        double[] step = new double[coefficients.Length];
        double centre = new Selector(problem.Rows).Median(residuals);
        int count = Mark(problem, residuals, weights, centre);
        for (int round = 0; round < 2; round++)
        {
            solver.Step(weights, residuals, step);
            Vectors.AddScaled(moved, 1, step);
            count = Mark(problem, solver.Residuals(moved, residuals), weights);
        }

        if (2 * count < problem.Rows)
        {
            solver.Residuals(coefficients, residuals);
            return false;
        }

        moved.CopyTo(coefficients, 0);
        return true;
    }
}
