namespace RobustRegression;

/// <summary>A penalty k·|Pβ + offsets|² on the coefficients, which acts as extra rows.</summary>
internal sealed record Penalty(double[][] Rows, double[] Offsets, double K)
{
    /// <summary>How many independent directions it holds back.</summary>
    public required int Rank { get; init; }

    public double RowValue(int row, double[] coefficients) => Vectors.Dot(Rows[row], coefficients) + Offsets[row];

    /// <summary>|Pβ + offsets|², without k.</summary>
    public double Size(double[] coefficients) =>
        Enumerable.Range(0, Rows.Length).Sum(row => Math.Pow(RowValue(row, coefficients), 2));
}

/// <summary>
/// The one weighted least-squares solver. It solves for a step from the current residuals, so repeating it refines the
/// answer. It uses Cholesky where the weighted columns are well conditioned, and QR where they are not.
/// </summary>
internal sealed class WeightedSolver(Problem problem, Work work)
{
    /// <summary>Cross-products lose about as many digits as this pivot share has zeros.</summary>
    public const double LeastPivot = 1e-8;

    private readonly GramPass gram = new(problem, work);
    private readonly ResidualPass residualPass = new(problem, work);
    private GradientPass? gradient;
    private StreamingQr? qr;

    /// <summary>The factor of X′WX, with any penalty, from the last step.</summary>
    public Cholesky Factor { get; } = new(problem.Width);

    public GramPass Gram => gram;

    public GradientPass Gradient => gradient ??= new GradientPass(problem, work);

    public double[] Residuals(double[] coefficients, double[]? into = null) =>
        residualPass.Residuals(coefficients, into);

    public double[] Fitted(double[] coefficients, double[]? into = null) => residualPass.Fitted(coefficients, into);

    /// <summary>Regresses the values on X, and returns the weighted sum of squares that the result explains.</summary>
    /// <param name="weights">The weights, or null for ones.</param>
    /// <param name="values">Usually the current residuals.</param>
    /// <param name="step">Receives the coefficients. A direction that the weighted rows leave open gets zero.</param>
    /// <param name="penalty">A penalty on the sum of the current coefficients and the step.</param>
    /// <param name="current">The current coefficients, when there is a penalty.</param>
    public double Step(
        double[]? weights,
        double[] values,
        double[] step,
        Penalty? penalty = null,
        double[]? current = null
    )
    {
        if (weights is null && penalty is null && problem.KnownFactor is { } known)
        {
            for (int j = 0; j < step.Length; j++)
            {
                known.Lower[j].CopyTo(Factor.Lower[j], 0);
            }

            Factor.SolveLower(Gradient.Run(values, null, step));
        }
        else if (!TryCholesky(weights, values, step, penalty, current ?? []))
        {
            ByQr(weights, values, step, penalty, current ?? []);
        }

        double explained = Vectors.SumOfSquares(step);
        Factor.SolveUpper(step);
        return explained;
    }

    /// <summary>Least squares with one round of refinement. Fills in the residuals and returns the coefficients.</summary>
    public double[] Solve(double[]? weights, double[] residuals, Penalty? penalty = null)
    {
        double[] coefficients = new double[problem.Width];
        double[] step = new double[problem.Width];
        Step(weights, problem.Response, coefficients, penalty, new double[problem.Width]);
        Step(weights, Residuals(coefficients, residuals), step, penalty, coefficients);
        Vectors.AddScaled(coefficients, 1, step);
        Residuals(coefficients, residuals);
        return coefficients;
    }

    /// <summary>A factor of X′WX that the caller may keep.</summary>
    public Cholesky FactorOf(double[]? weights)
    {
        if (weights is null && problem.KnownFactor is { } known)
        {
            return known;
        }

        var solver = new WeightedSolver(problem, work);
        solver.Step(weights, problem.Response, new double[problem.Width]);
        return solver.Factor;
    }

    /// <summary>The diagonal of the hat matrix, with values that are 1 but for rounding set to 1.</summary>
    /// <param name="weights">The weights, or null for ones.</param>
    /// <param name="factor">The factor of X′WX, if it is at hand.</param>
    public double[] Leverages(double[]? weights = null, Cholesky? factor = null)
    {
        double[] leverages = new LeveragePass(problem, work).Run((factor ?? FactorOf(weights)).Lower);
        if (weights is not null)
        {
            Vectors.Multiply(leverages, leverages, weights);
        }

        for (int i = 0; i < leverages.Length; i++)
        {
            leverages[i] = leverages[i] > 1 - 1e-11 ? 1 : leverages[i];
        }

        return leverages;
    }

    private bool TryCholesky(
        double[]? weights,
        double[] values,
        double[] projection,
        Penalty? penalty,
        double[] current
    )
    {
        double[][] products = gram.Run(weights, values);
        products[problem.Width].AsSpan(0, problem.Width).CopyTo(projection);
        for (int row = 0; penalty is not null && row < penalty.Rows.Length; row++)
        {
            Matrices.AddOuter(products, penalty.K, penalty.Rows[row], penalty.Rows[row]);
            Vectors.AddScaled(projection, -penalty.K * penalty.RowValue(row, current), penalty.Rows[row]);
        }

        if (!Factor.TryFactor(products, LeastPivot))
        {
            return false;
        }

        Factor.SolveLower(projection);
        return true;
    }

    private void ByQr(double[]? weights, double[] values, double[] projection, Penalty? penalty, double[] current)
    {
        qr ??= new StreamingQr(problem.Width);
        qr.Reset();
        qr.AddRows(problem, weights, values, work);
        for (int row = 0; penalty is not null && row < penalty.Rows.Length; row++)
        {
            double root = Math.Sqrt(penalty.K);
            Vectors.Scale(projection, root, penalty.Rows[row]);
            qr.AddRow(projection, -root * penalty.RowValue(row, current));
        }

        qr.Finish(Factor, projection);
    }
}
