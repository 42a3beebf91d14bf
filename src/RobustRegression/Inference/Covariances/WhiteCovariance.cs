namespace RobustRegression;

/// <summary>The heteroscedasticity-consistent covariances of least squares, HC0 to HC3.</summary>
internal sealed class WhiteCovariance(int version) : CovarianceRule<LeastSquaresEquations>($"hc{version}")
{
    protected override Uncertainty? Of(LeastSquaresEquations equations, Evidence evidence)
    {
        Problem problem = equations.Problem;
        var solver = new WeightedSolver(problem, evidence.Work);
        double[] squares = Vectors.Product(equations.Residuals, equations.Residuals);
        if (version >= 2)
        {
            double[] leverages = solver.Leverages();
            double common = equations.Scale * equations.Scale;
            for (int i = 0; i < squares.Length; i++)
            {
                // A row of leverage 1 tells nothing of its own variance, so it gets the common one instead of 0/0.
                double room = 1 - leverages[i];
                squares[i] = room == 0 ? common : squares[i] / (version == 2 ? room : room * room);
            }
        }

        double correction = version == 1 ? problem.Rows / (double)problem.DegreesOfFreedom : 1;
        return Uncertainty.Of(Matrices.Sandwich(equations.Bread(evidence.Work), solver.Gram.Copy(squares)), correction);
    }
}
