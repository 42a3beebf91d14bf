namespace RobustRegression;

/// <summary>
/// FAST-MCD (Rousseeuw and Van Driessen 1999). With a column of ones, the cross-products of a subset hold its mean and
/// scatter, and a row's leverage is its Mahalanobis distance. So the state is their Cholesky triangle, flattened.
/// </summary>
internal sealed class McdRefiner(Problem problem, Work work) : Refiner(problem, work)
{
    private readonly WeightedSolver solver = new(problem, work);
    private readonly LeveragePass leveragePass = new(problem, work);
    private readonly Trimmer trimmer = new(problem);
    private readonly double[] leverages = Vectors.Scratch(problem.Rows);
    private readonly double[] weights = Vectors.Scratch(problem.Rows);
    private readonly double[] unused = new double[problem.Width];

    public override double[] Start(RowBasis basis)
    {
        Array.Clear(weights);
        foreach (int row in basis.Rows.Where(row => row >= 0))
        {
            weights[row] = 1;
        }

        return Start(weights);
    }

    public override double[] Start(double[] weights)
    {
        solver.Step(weights, Problem.Response, unused);
        return Flatten();
    }

    /// <summary>The objective is half the log determinant: −∞ when a majority lies on a hyperplane.</summary>
    public override Candidate Refine(double[] state, int steps)
    {
        double[][] lower = [.. state.Chunk(Problem.Width)];
        double objective = double.PositiveInfinity;
        double gain = double.PositiveInfinity;

        // Beyond this, the steps change the scatter by far less than its sampling error.
        double leastGain = Problem.Rows > 10_000 ? 0.1 / Problem.Rows * Problem.Width : 1e-12;
        for (int round = 0; round < Math.Max(1, steps) && gain > leastGain; round++)
        {
            trimmer.Keep(leveragePass.Run(lower, leverages), weights);
            solver.Step(weights, Problem.Response, unused);
            lower = solver.Factor.Lower;
            double next = solver.Factor.LogDeterminant / 2;
            (gain, objective) = (objective - next, next);
        }

        return new Candidate(Flatten(), objective);
    }

    /// <summary>Squared distances from the subset's mean, by its scatter with the subset's size as divisor.</summary>
    public override double[] Misfits(double[] state)
    {
        double size = state[0] * state[0];
        double[] distances = leveragePass.Run([.. state.Chunk(Problem.Width)]);
        Vectors.Scale(distances, size, distances, 1 / size);
        return distances;
    }

    private double[] Flatten()
    {
        double[] state = new double[Problem.Width * Problem.Width];
        for (int j = 0; j < Problem.Width; j++)
        {
            solver.Factor.Lower[j].CopyTo(state, j * Problem.Width);
        }

        return state;
    }
}
