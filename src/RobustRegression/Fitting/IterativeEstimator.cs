namespace RobustRegression;

/// <summary>An estimator that works by rounds of reweighted least squares.</summary>
public abstract record IterativeEstimator : Estimator
{
    private protected IterativeEstimator() { }

    /// <summary>
    /// The textbook stopping rule: stop when no coefficient moves by more than this. Null means the default rule, which
    /// is free of units: stop when the fitted values move by less than 1e-10 of the scale.
    /// </summary>
    public double? Tolerance
    {
        get;
        init => field = value is { } tolerance ? Require.Positive(tolerance, "The tolerance") : null;
    }

    /// <summary>The most rounds to make; 1 gives the one-step estimate.</summary>
    public int MaxIterations
    {
        get;
        init => field = Require.InRange(value, 1, 100_000, "The iteration limit");
    } = Stopping.DefaultRounds;

    private protected static Func<double[], double[]> Replay(Problem problem, Func<WeightRule> createRule) =>
        coefficients =>
        {
            double[] weights = new double[problem.Rows];
            createRule()
                .Weigh(new ResidualPass(problem, Work.Default).Residuals(coefficients), weights, aboutZero: false);
            return weights;
        };

    /// <summary>Runs the rounds from the given start, or from least squares, and reports how they ended.</summary>
    private protected Solution Reweight(
        Reweighter reweighter,
        double[]? start,
        WeightRule rule,
        FitContext context,
        Penalty? penalty = null
    )
    {
        double[] coefficients = start is null ? reweighter.LeastSquaresStart() : [.. start];
        RoundLog? log = context.IsResample ? null : new RoundLog(coefficients.Length);
        var stopping = new Stopping(MaxIterations)
        {
            CoefficientRule = Tolerance is { } limit ? (limit, context.Design.Transform) : null,
        };
        Outcome outcome = reweighter.Run(coefficients, rule, stopping, log, penalty);
        bool isExact = outcome.Ending == Ending.ExactFit;
        bool isDetermined = isExact || reweighter.Solver.Factor.IsFullRank;
        if (!isDetermined)
        {
            context.Warnings.Add(
                "The rows that kept any weight do not determine every coefficient, so some keep their starting values. "
                    + "Raise --tuning or a fixed --scale, or use mm."
            );
        }

        if (outcome.Ending is Ending.Cycle or Ending.OutOfRounds)
        {
            context.Warnings.Add(Unsettled(outcome));
        }

        return new Solution(coefficients, reweighter.Residuals, outcome.Scale)
        {
            Weights = reweighter.Weights,
            Converged = isDetermined && outcome.Ending is Ending.Settled or Ending.ExactFit,
            IsExact = isExact,
            Iterations = outcome.Rounds,
            Rounds = log,
        };
    }

    private string Unsettled(Outcome outcome)
    {
        string movement =
            $"the last round still moved the fitted values by {Phrase.Number(outcome.Movement, 2)} scales";
        if (outcome.Ending == Ending.Cycle)
        {
            return "The fit did not converge: "
                + $"it repeats in a cycle, seen after {Phrase.Count(outcome.Rounds, "round")}, and {movement}. "
                + "This is the cycle's calmest point. Try a fixed --scale, or another method.";
        }

        return MaxIterations == 1
            ? "This is the one-step estimate, so it has not converged: its one round moved the fitted values by "
                + $"{Phrase.Number(outcome.Movement, 2)} scales. Raise --max-iterations to go on."
            : $"The fit did not converge in {Phrase.Count(outcome.Rounds, "round")}: {movement}. "
                + "This is the last round's answer. "
                + "Raise --max-iterations, fix --scale, or try another method.";
    }
}
