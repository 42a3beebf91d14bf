using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>One corner of the linear programme: the plane through q rows.</summary>
internal sealed record Vertex(int[] Rows, double[] Coefficients, double Objective);

internal enum Uniqueness
{
    Unique,

    /// <summary>Tied rows hide whether the optimum is a single point.</summary>
    Doubtful,
    NotUnique,
}

internal sealed record QuantileOptimum(double[] Coefficients, Uniqueness Uniqueness, int Steps, bool IsProven);

/// <summary>
/// The Barrodale–Roberts simplex, in O(nq) memory. Each pivot frees one of the q exactly fitted rows and slides along
/// that edge, past as many corners as lower the objective. Ties are broken as if each response had its own
/// infinitesimal nudge, so no basis can recur.
/// </summary>
internal sealed class Simplex
{
    private const int RebuildEvery = 50;

    private readonly Problem problem;
    private readonly double tau;
    private readonly double flat;
    private readonly double tie;
    private readonly Work work;
    private readonly RowBasis basis;
    private readonly WeightedSolver passes;
    private readonly double[] residuals;
    private readonly double[] nudges;
    private readonly double[] nudgedResiduals;
    private readonly double[] signs;
    private readonly double[] rates;
    private readonly double[] breakpoints;
    private readonly int[] crossingRows;

    public Simplex(Problem problem, double tau, Work work)
    {
        // Ties are made exact in a copy of the response.
        this.problem = problem = problem with { Response = [.. problem.Response] };
        var selector = new Selector(problem.Rows);
        double spread = selector.MedianDistance(problem.Response, selector.Median(problem.Response));
        tie = spread > 0 ? 2e-13 * spread : problem.Resolution;
        this.tau = tau;
        this.work = work;
        int n = problem.Rows;
        flat = (1e-9 + 1e-14 * n) * Math.Min(1, 100 * Math.Min(tau, 1 - tau));
        basis = new RowBasis(problem);
        passes = new WeightedSolver(problem, work);
        (residuals, nudgedResiduals, signs, rates, breakpoints) = (
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n]
        );
        crossingRows = new int[n];
        nudges = new double[n];
        var random = new SeededRandom(0, 0);
        for (int i = 0; i < n; i++)
        {
            nudges[i] = random.Uniform();
        }
    }

    public static double Objective(ReadOnlySpan<double> residuals, double tau)
    {
        double sum = 0;
        foreach (double residual in residuals)
        {
            sum += double.MaxNative(tau * residual, (tau - 1) * residual);
        }

        return sum;
    }

    /// <summary>Starts at the rows nearest a given fit. Returns null if the rows are not of full rank.</summary>
    public QuantileOptimum? Solve(double[] near, List<Vertex>? path = null)
    {
        if (!basis.Fill(Vectors.OrderByMagnitude(passes.Residuals(near, residuals))))
        {
            return null;
        }

        int mostPivots = 1_000 + 200 * problem.Width + 2 * Math.Min(problem.Rows, 5_000);
        for (int pivots = 0; ; pivots++)
        {
            work.ThrowIfCancelled();
            double[] coefficients = Evaluate();
            path?.Add(new Vertex([.. basis.Rows], coefficients, Objective(residuals, tau)));
            List<Edge> edges = Edges();
            if (edges[0].Slope >= -flat)
            {
                return new QuantileOptimum(coefficients, UniquenessOf(edges), pivots, IsProven: true);
            }

            if (pivots == mostPivots || EndOf(edges[0]) is not { } entering)
            {
                return new QuantileOptimum(coefficients, Uniqueness.Unique, pivots, IsProven: false);
            }

            basis.Replace(edges[0].Place, entering);
            if (
                pivots % RebuildEvery == RebuildEvery - 1
                && !basis.Fill([.. basis.Rows, .. Vectors.OrderByMagnitude(residuals)])
            )
            {
                return null;
            }
        }
    }

    // Sets each row's residual, with ties as exact zeros, and its sign in the objective's gradient.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Evaluate()
    {
        double[] coefficients = basis.Interpolate(problem.Response);
        passes.Residuals(coefficients, residuals);
        passes.Fitted(basis.Interpolate(nudges), nudgedResiduals);
        for (int i = 0; i < residuals.Length; i++)
        {
            nudgedResiduals[i] = nudges[i] - nudgedResiduals[i];
            if (Math.Abs(residuals[i]) <= tie + 16 * Vectors.Epsilon * Math.Abs(problem.Response[i]))
            {
                // Moving the row onto the plane keeps it tied at every basis of this corner, which the nudges rely on.
                problem.Response[i] -= residuals[i];
                residuals[i] = 0;
            }

            signs[i] = (residuals[i] == 0 ? nudgedResiduals[i] : residuals[i]) > 0 ? tau : tau - 1;
        }

        foreach (int row in basis.Rows)
        {
            residuals[row] = signs[row] = 0;
        }

        return coefficients;
    }

    // The better way to free each row, steepest first.
    private List<Edge> Edges()
    {
        double[] gradient = passes.Gradient.Run(signs);
        List<Edge> edges = [];
        for (int place = 0; place < problem.Width; place++)
        {
            double gain = Vectors.Dot(gradient, basis.Directions[place]);
            double up = 1 - tau - gain;
            double down = tau + gain;
            edges.Add(up < down ? new Edge(place, 1, up) : new Edge(place, -1, down));
        }

        edges.Sort((a, b) => a.Slope.CompareTo(b.Slope));
        return edges;
    }

    // The row at which the objective stops falling. Tied rows are crossed first, at no distance.
    private int? EndOf(Edge edge)
    {
        passes.Fitted(Vectors.Scaled(basis.Directions[edge.Place], edge.Sign), rates);
        double slope = edge.Slope;
        return Cross(tied: true, ref slope) ?? Cross(tied: false, ref slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? Cross(bool tied, ref double slope)
    {
        int count = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            if ((residuals[i] == 0) == tied && signs[i] * rates[i] > 0 && Math.Abs(rates[i]) > 1e-11)
            {
                breakpoints[count] = (tied ? nudgedResiduals[i] : residuals[i]) / rates[i];
                crossingRows[count++] = i;
            }
        }

        Array.Sort(breakpoints, crossingRows, 0, count);
        foreach (int row in crossingRows.AsSpan(0, count))
        {
            slope += Math.Abs(rates[row]);
            if (slope >= -flat / 2)
            {
                return row;
            }
        }

        return null;
    }

    // A level edge proves other optima, unless a tied row blocks it at once.
    private Uniqueness UniquenessOf(List<Edge> edges)
    {
        List<Edge> level = edges.FindAll(edge => edge.Slope <= flat);
        if (level.Count == 0)
        {
            return Uniqueness.Unique;
        }

        foreach (Edge edge in level)
        {
            if (EndOf(edge) is { } row && residuals[row] != 0)
            {
                return Uniqueness.NotUnique;
            }
        }

        // One level edge that is blocked leaves no way out; several might combine into one.
        return level.Count == 1 ? Uniqueness.Unique : Uniqueness.Doubtful;
    }

    private sealed record Edge(int Place, int Sign, double Slope);
}
