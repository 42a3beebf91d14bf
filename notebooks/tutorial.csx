// The few helpers that every tutorial loads after the package.
using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using RobustRegression;

// The prose quotes numbers with decimal points, so the outputs should too.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

// Builders for MathNet's matrices and vectors, as in M.DenseIdentity(3) and V.Dense(n, 1).
var M = Matrix<double>.Build;
var V = Vector<double>.Build;

Vector<double> Vec(IEnumerable<double> values) => V.DenseOfEnumerable(values);

// Throws unless two computations agree, to a tolerance relative to the largest value.
void Check(string claim, IEnumerable<double> byHand, IEnumerable<double> byLibrary, double tolerance = 1e-8)
{
    Vector<double> ours = Vec(byHand), theirs = Vec(byLibrary);
    if (ours.Count != theirs.Count || !((ours - theirs).InfinityNorm() <= tolerance * Math.Max(1, theirs.InfinityNorm())) || ours.Concat(theirs).Any(double.IsNaN))
    {
        throw new Exception($"Not true: {claim}. Compare {string.Join(", ", ours.Take(8))} with {string.Join(", ", theirs.Take(8))}.");
    }

    Console.WriteLine($"✓ {claim}");
}

void Check(string claim, double byHand, double? byLibrary, double tolerance = 1e-8) =>
    Check(claim, [byHand], [byLibrary ?? double.NaN], tolerance);

void Check(string claim, bool holds) => Console.WriteLine(holds ? $"✓ {claim}" : throw new Exception($"Not true: {claim}."));

// A small table from named columns of numbers or text, as in Show(("term", names), ("estimate", beta)).
Table Show(params (string Name, System.Collections.IEnumerable Values)[] columns) =>
    new(columns.Select(column => column.Values is IEnumerable<string> texts
        ? Column.FromText(column.Name, texts)
        : Column.FromNumbers(column.Name, column.Values.Cast<object>().Select(value => value is null ? double.NaN : Convert.ToDouble(value)))));
