using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression;

/// <summary>A method of fitting a linear model: an immutable record of its settings.</summary>
public abstract record Estimator
{
    private protected Estimator() { }

    /// <summary>The method's name, as <c>--method</c> takes it.</summary>
    public abstract string Name { get; }

    /// <summary>How to estimate the covariance; null means the method's own default.</summary>
    public CovarianceKind? Covariance { get; init; }

    /// <summary>Seeds random starts and the bootstrap. The same seed gives the same fit on any number of threads.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The number of resamples, when the covariance is the bootstrap.</summary>
    public int BootstrapSamples
    {
        get;
        init => field = Require.InRange(value, 20, 1_000_000, "The number of bootstrap samples");
    } = 1_000;

    /// <summary>The method in words, with its main settings.</summary>
    internal abstract string Description { get; }

    /// <summary>The covariance formulas that suit the method, with the default first. The bootstrap suits all.</summary>
    internal virtual IReadOnlyList<CovarianceKind> Formulas => [];

    internal virtual bool HasRandomStarts => false;

    /// <summary>Columns that the method itself reads.</summary>
    internal virtual IEnumerable<string> ExtraColumns => [];

    /// <summary>Fits an R-style formula, such as <c>y ~ x1 + log(x2) + group</c>, to a table.</summary>
    /// <exception cref="RegressionException">The data, the formula or a setting cannot be used.</exception>
    public RegressionFit Fit(Table data, string formula, FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(formula);
        options = Prepare(options ?? FitOptions.Default);
        return Fit(Design.Of(data, formula, options, ExtraColumns), options);
    }

    /// <summary>Fits y to the columns of x, which are named x1, x2, …, with an intercept unless the options say otherwise.</summary>
    public RegressionFit Fit(Matrix<double> x, Vector<double> y, FitOptions? options = null) =>
        FitColumns(x.ToColumnArrays(), y.ToArray(), options);

    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, FitOptions)"/>
    public RegressionFit Fit(double[,] x, double[] y, FitOptions? options = null) =>
        FitColumns(Matrices.ColumnsOf(x), [.. y], options);

    /// <summary>Fits y to the rows of x, with an intercept unless the options say otherwise.</summary>
    public RegressionFit Fit(double[][] x, double[] y, FitOptions? options = null)
    {
        if (x.Length == 0 || Array.Exists(x, row => row.Length != x[0].Length))
        {
            throw new RegressionException(
                "The rows of x are missing or differ in length. Give each row one value for each predictor."
            );
        }

        return FitColumns(Matrices.Transpose(x), [.. y], options);
    }

    /// <summary>Fits y to one predictor, with an intercept unless the options say otherwise.</summary>
    public RegressionFit Fit(double[] x, double[] y, FitOptions? options = null) =>
        FitColumns(
            [
                [.. x],
            ],
            [.. y],
            options
        );

    internal RegressionFit Fit(Design design, FitOptions options)
    {
        RequireSuitableCovariance();
        design = Adapt(design.Original);
        CovarianceKind? kind = Covariance ?? (Formulas.Count > 0 ? Formulas[0] : null);
        var context = new FitContext(design, options.ToWork(), kind == CovarianceKind.Bootstrap ? null : kind);
        Solution solution = Solve(design.Problem, context);
        if (kind == CovarianceKind.Bootstrap && !solution.IsExact)
        {
            solution = solution with { Covariance = Resample(design.Problem, solution, context) };
        }

        return new RegressionFit(this, solution, context, solution.CovarianceUsed ?? kind, options.ConfidenceLevel);
    }

    internal abstract Solution Solve(Problem problem, FitContext context);

    internal virtual double[][]? Resample(Problem problem, Solution solution, FitContext context) =>
        Bootstrap.OfRows(problem, BootstrapSamples, Seed, context.Work, rows =>
            Solve(rows, context.ForResample()).Coefficients
        );

    internal virtual FitOptions Prepare(FitOptions options) => options;

    /// <summary>A penalty can give estimates to the columns that the design leaves out.</summary>
    internal virtual Design Adapt(Design design) => design;

    private RegressionFit FitColumns(double[][] columns, double[] response, FitOptions? options)
    {
        options = Prepare(options ?? FitOptions.Default);
        return Fit(Design.Of(columns, response, options), options);
    }

    private void RequireSuitableCovariance()
    {
        if (Covariance is { } kind && kind != CovarianceKind.Bootstrap && !Formulas.Contains(kind))
        {
            var choices = Formulas
                .Append(CovarianceKind.Bootstrap)
                .Select(choice => choice.ToString().ToLowerInvariant());
            throw new RegressionException(
                $"The covariance {kind.ToString().ToLowerInvariant()} does not suit {Name}. "
                    + $"Choose from {Phrase.List(choices)}."
            );
        }
    }
}
