namespace RobustRegression;

/// <summary>The subset search for a regression, with the repair that factors need.</summary>
internal static class RegressionSearch
{
    public static Candidate Run(Problem problem, Func<Problem, Work, Refiner> createRefiner, int starts, int seed, Work work)
    {
        Candidate best = new SubsetSearch(createRefiner, seed, work).Run(problem, starts);
        return problem.Levels.Count == 0 ? best : RepairLevels(problem, best, createRefiner(problem, work), work);
    }

    // A start fits a small level through one of its rows. If that was an outlier, the level's other rows stay rejected
    // and no step brings them back, so each such level is moved to its median.
    private static Candidate RepairLevels(Problem problem, Candidate best, Refiner refiner, Work work)
    {
        var solver = new WeightedSolver(problem, work);
        var selector = new Selector(problem.Rows);
        Cholesky factor = solver.FactorOf(null);
        double[] residuals = solver.Residuals(best.State);
        double reach = 2 * selector.Magnitude(residuals, problem.Majority - 1) + problem.Resolution;
        foreach (Level level in problem.Levels)
        {
            int[] ordered = [.. level.Rows.OrderBy(row => residuals[row])];
            int middle = ordered[ordered.Length / 2];
            if (Math.Abs(residuals[middle]) <= reach)
            {
                continue;
            }

            double[] indicator = new double[problem.Rows];
            foreach (int row in level.Rows)
            {
                indicator[row] = problem.RowFactors?[row] ?? 1;
            }

            double[] moved = solver.Gradient.Run(indicator);
            factor.Solve(moved);
            Vectors.Scale(moved, residuals[middle] / indicator[middle], moved);
            Vectors.AddScaled(moved, 1, best.State);
            Candidate trial = refiner.Refine(moved, Refiner.UntilSettled);
            if (trial.Objective < best.Objective - 1e-7 * Math.Abs(best.Objective))
            {
                best = trial;
                solver.Residuals(best.State, residuals);
            }
        }

        return best;
    }
}
