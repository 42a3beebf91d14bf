namespace RobustRegression;

/// <summary>FAST-LTS (Rousseeuw and Van Driessen 2006): refit the best-fitted majority until it no longer changes.</summary>
internal sealed class LtsRefiner(Problem problem, Work work) : RegressionRefiner(problem, work)
{
    private const int SwapCandidates = 25;
    private const int MostSwaps = 200;
    private const int MostRowsForSwaps = 5_000;

    // On many rows the steps are tiny and keep their direction, so longer strides are tried first.
    private const int LeastRowsForStrides = 1_000;

    private readonly Trimmer trimmer = new(problem);
    private readonly double[] step = new double[problem.Width];
    private readonly double[] kept = Vectors.Scratch(problem.Rows);

    public override Candidate Refine(double[] state, int steps)
    {
        double[] coefficients = [.. state];
        double objective = Evaluate(coefficients);
        double stride = 1;
        for (int round = 0; round < steps && objective > 0; round++)
        {
            Work.ThrowIfCancelled();
            if (Solver.Step(Weights, Residuals, step) <= 1e-20 * objective)
            {
                break;
            }

            Vectors.AddScaled(coefficients, stride, step);
            double next = Evaluate(coefficients);
            if (stride > 1 && next >= objective)
            {
                Vectors.AddScaled(coefficients, 1 - stride, step);
                (next, stride) = (Evaluate(coefficients), 1);
            }
            else if (Problem.Rows >= LeastRowsForStrides)
            {
                stride = Math.Min(2 * stride, 16);
            }

            if (next >= objective)
            {
                break;
            }

            objective = next;
        }

        return objective == 0 ? Exact(coefficients) : new Candidate(coefficients, objective);
    }

    /// <summary>Exchanges one kept row for one left out while that helps (Hawkins 1994), which escapes shallow minima.</summary>
    public override Candidate Polish(Candidate candidate)
    {
        for (int swaps = 0; swaps < MostSwaps && Problem.Rows <= MostRowsForSwaps && candidate.Objective > 0; swaps++)
        {
            Evaluate(candidate.State);
            Solver.Step(Weights, Residuals, step);
            if (BestSwap() is not (int leaving, int entering))
            {
                break;
            }

            (Weights[leaving], Weights[entering]) = (0, 1);
            Candidate swapped = Refine(Start(Weights), UntilSettled);
            if (swapped.Objective >= candidate.Objective * (1 - 1e-12))
            {
                break;
            }

            candidate = swapped;
        }

        return candidate;
    }

    private double Evaluate(double[] coefficients)
    {
        if (trimmer.Keep(Solver.Residuals(coefficients, Residuals), Weights) <= Problem.Resolution)
        {
            return 0;
        }

        Vectors.Multiply(kept, Residuals, Weights);
        return Vectors.SumOfSquares(kept);
    }

    private (int Leaving, int Entering)? BestSwap()
    {
        double[] leverages = new LeveragePass(Problem, Work).Run(Solver.Factor.Lower);
        int[] all = Vectors.Sequence(Problem.Rows);
        var leavers = Whiten(
            all.Where(i => Weights[i] == 1)
                .OrderByDescending(i => Residuals[i] * Residuals[i] / (1 + 1e-12 - leverages[i]))
        );
        var entrants = Whiten(
            all.Where(i => Weights[i] == 0).OrderBy(i => Residuals[i] * Residuals[i] / (1 + leverages[i]))
        );

        (int, int)? best = null;
        double bestChange = 0;
        foreach ((int i, double[] leaver) in leavers)
        {
            foreach ((int j, double[] entrant) in entrants)
            {
                double cross = Vectors.Dot(leaver, entrant);
                double ri = Residuals[i];
                double rj = Residuals[j];
                double determinant = (1 - leverages[i]) * (1 + leverages[j]) + cross * cross;
                double change =
                    (rj * rj * (1 - leverages[i]) - ri * ri * (1 + leverages[j]) + 2 * ri * rj * cross) / determinant;
                if (determinant > 1e-9 && change < bestChange)
                {
                    (best, bestChange) = ((i, j), change);
                }
            }
        }

        return best;
    }

    private List<(int Row, double[] Entries)> Whiten(IEnumerable<int> rows) =>
        [
            .. rows.Take(SwapCandidates)
                .Select(row =>
                {
                    double[] entries = new double[Problem.Width];
                    Problem.CopyRow(row, entries);
                    Solver.Factor.SolveLower(entries);
                    return (row, entries);
                }),
        ];
}
