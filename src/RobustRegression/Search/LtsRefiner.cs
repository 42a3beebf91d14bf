namespace RobustRegression;

/// <summary>FAST-LTS (Rousseeuw and Van Driessen 2006): refit the best-fitted majority until it no longer changes.</summary>
/// <param name="problem">The rows.</param>
/// <param name="work">Threads and cancellation.</param>
/// <param name="isBand">Whether the rows are an <see cref="EdgeBand"/>, whose first q are always kept.</param>
internal sealed class LtsRefiner(Problem problem, Work work, bool isBand = false) : RegressionRefiner(problem, work)
{
    private const int SwapCandidates = 25;
    private const int MostSwaps = 200;
    private const int MostRowsForSwaps = 5_000;

    // On many rows the steps are tiny and keep their direction, so longer strides are tried first.
    private const int LeastRowsForStrides = 1_000;

    // Below this, making the cross-products afresh costs no more than keeping track of them.
    private const int LeastRowsForUpdates = 250;

    // Steps that gain a share of the objective between these have dozens more like them to come.
    private const double LeastCreep = 1e-14;
    private const double MostCreep = 1e-4;

    private readonly Trimmer trimmer = new(problem);
    private readonly double[] step = new double[problem.Width];
    private readonly double[] summaryResiduals = new double[isBand ? problem.Width : 0];

    private KeptRowSolver? KeptRows =>
        Problem.Rows < LeastRowsForUpdates ? null : field ??= new KeptRowSolver(Problem, Solver);

    public override Candidate Refine(double[] state, int steps)
    {
        double[] coefficients = [.. state];
        double objective = Evaluate(coefficients);
        double stride = 1;
        bool? mayNarrow = isBand ? false : null;
        KeptRows?.Reset();
        for (int round = 0; round < steps && objective > 0; round++)
        {
            Work.ThrowIfCancelled();
            double explained = Refit(coefficients, objective, step);
            if (explained <= 1e-20 * objective)
            {
                break;
            }

            // A bolder move is tried first, and the plain step, which cannot fail, stands behind it.
            bool isCreeping = explained / objective is > LeastCreep and < MostCreep;
            bool narrows = isCreeping && (mayNarrow ??= EdgeBand.Suits(Problem, Solver, step, explained));
            double[]? bold = narrows ? SettleBand(coefficients, objective) : null;
            bold ??= stride > 1 ? Vectors.Scaled(step, stride) : null;
            double next = Move(coefficients, bold ?? step);
            if (bold is not null && next >= objective)
            {
                Vectors.AddScaled(step, -1, bold);
                (next, stride) = (Move(coefficients, step), 1);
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

    private double Refit(double[] coefficients, double objective, double[] into) =>
        KeptRows?.Step(coefficients, Weights, Residuals, objective, into) ?? Solver.Step(Weights, Residuals, into);

    // Leaves the weights and the factor as those of the inner rows, so a move must follow.
    private double[] SettleBand(double[] coefficients, double objective)
    {
        int[] rows = EdgeBand.TakeRows(Problem, trimmer, Residuals, Weights);
        double[] innerStep = new double[Problem.Width];
        Refit(coefficients, objective, innerStep);
        Problem band = EdgeBand.Of(Problem, rows, Residuals, Solver.Factor, innerStep);
        return new LtsRefiner(band, Work, isBand: true).Refine(new double[Problem.Width], UntilSettled).State;
    }

    private double Move(double[] coefficients, double[] by)
    {
        Vectors.AddScaled(coefficients, 1, by);
        return Evaluate(coefficients);
    }

    private double Evaluate(double[] coefficients)
    {
        // Rows that are always kept show the trimmer no misfit.
        Span<double> alwaysKept = Solver.Residuals(coefficients, Residuals).AsSpan(0, summaryResiduals.Length);
        alwaysKept.CopyTo(summaryResiduals);
        alwaysKept.Clear();
        double edge = trimmer.Keep(Residuals, Weights);
        summaryResiduals.CopyTo(alwaysKept);
        return edge <= Problem.Resolution ? 0 : Vectors.SumOfSquares(Residuals, Weights);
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
