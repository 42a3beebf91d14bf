using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace RobustRegression.Tests;

/// <summary>Columns that repeat others: exactly, in single precision, or only by lying far from zero.</summary>
public class RepeatedColumnTests
{
    private static readonly Sample Normal = Sample.Draw(50, 3, seed: 1);

    private static readonly Dictionary<string, Func<float, float, float>> Computed = new()
    {
        ["sum"] = (a, b) => a + b,
        ["mean"] = (a, b) => (a + b) / 2,
        ["fahrenheit"] = (a, _) => a * 1.8f + 32,
        ["remainder"] = (a, b) => 1_000 - a - b,
    };

    private static readonly Table WithSum = Normal
        .ToTable()
        .With(Column.FromNumbers("s", Normal.X.Column(0) + 2 * Normal.X.Column(1) + 5));

    public static IEnumerable<object[]> Singles =>
        from name in Computed.Keys
        from format in new[] { "R", "G9", "widened" }
        select new object[] { name, format };

    [Theory]
    [MemberData(nameof(Singles))]
    public void A_column_computed_in_single_precision_gets_no_estimate(string computed, string format)
    {
        double Stored(float value) =>
            format == "widened"
                ? value
                : double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        float[] a = [.. Normal.X.Column(0).Select(x => (float)(100 + 10 * x))];
        float[] b = [.. Normal.X.Column(1).Select(x => (float)x)];
        var table = new Table(
            Column.FromNumbers("a", a.Select(Stored)),
            Column.FromNumbers("b", b.Select(Stored)),
            Column.FromNumbers("t", a.Zip(b, Computed[computed]).Select(Stored)),
            Column.FromNumbers("y", Normal.Y)
        );

        RegressionFit fit = new Ols().Fit(table, "y ~ a + b + t");

        Numerically.Equal([.. new Ols().Fit(table, "y ~ a + b").Estimates, double.NaN], fit.Estimates, 1e-9);
        Assert.StartsWith("No estimate for t", Assert.Single(fit.Warnings), StringComparison.Ordinal);
        Assert.Contains(
            "almost exactly collinear",
            Assert.Single(new Ols().Fit(table, "y ~ scale(a) + scale(b) + scale(t)").Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_column_that_differs_as_little_in_double_precision_keeps_its_estimate()
    {
        Vector<double> near = Normal.X.Column(0) + 1e-8 * Normal.X.Column(1);

        RegressionFit fit = new Ols().Fit(Normal.ToTable().With(Column.FromNumbers("near", near)), "y ~ x1 + near");

        Numerically.Equal(1e8 * new Ols().Fit(Normal.ToTable(), "y ~ x1 + x2").Estimates[2], fit.Estimates[2], 1e-6);
        Assert.Contains("almost exactly collinear", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(RidgeForm.Standardized)]
    [InlineData(RidgeForm.Raw)]
    public void Ridge_solves_its_equations_with_a_column_that_repeats_others(RidgeForm form)
    {
        const double K = 3;
        RegressionFit fit = new Ridge { K = RidgeConstant.Fixed(K), Form = form }.Fit(WithSum, "y ~ x1 + s + x2 + x3");
        Matrix<double> x = fit.DesignMatrix();
        var penalty = Matrix<double>.Build.DenseOfDiagonalArray([
            .. x.EnumerateColumns().Select(column => K * (form == RidgeForm.Raw ? 1 : column.PopulationVariance())),
        ]);
        Matrix<double> map = (x.TransposeThisAndMultiply(x) + penalty).Solve(x.Transpose());
        var elsewhere = new Table(fit.Coefficients.Skip(1).Select(each => Column.FromNumbers(each.Term, [2])));

        Numerically.Equal(map * Normal.Y, fit.Estimates, 1e-9);
        Numerically.Equal(map.RowNorms(2) * fit.Scale, fit.Errors(), 1e-9);
        Numerically.Equal(2 * fit.Estimates.Sum() - fit.Estimates[0], fit.Predict(elsewhere)[0].Fitted, 1e-9);
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData("ridge")]
    [InlineData("rlav")]
    [InlineData("wrid")]
    [InlineData("mm-ridge")]
    public void A_penalised_fit_does_not_depend_on_the_order_of_its_terms(string method)
    {
        RegressionFit one = Methods.Named(method).Fit(WithSum, "y ~ x1 + x2 + x3 + s");
        RegressionFit other = Methods.Named(method).Fit(WithSum, "y ~ s + x3 + x2 + x1");

        Assert.All(one.Coefficients, each => Numerically.Equal(each.Estimate.Value, other[each.Term].Estimate, 1e-5));
    }

    [Fact]
    public void Inflation_factors_are_the_same_with_and_without_an_intercept()
    {
        Table table = (Normal with { X = Normal.X + 100 })
            .ToTable()
            .With(Column.FromText("g", Enumerable.Range(0, 50).Select(i => $"level {i % 3}")));
        double expected = 1 / (1 - new Ols().Fit(table, "x1 ~ g + x2").RSquared.Value);

        Diagnosis cellMeans = Diagnosis.Of(table, "y ~ 0 + g + x1 + x2");

        Assert.Equal([null, null, null], cellMeans.Vif.Take(3));
        Numerically.Equal(expected, cellMeans.Vif[3], 1e-9);
        Numerically.Equal(
            Diagnosis.Of(table, "y ~ g + x1 + x2").Collinearity.ByTerm().Select(term => term.Gvif),
            cellMeans.Collinearity.ByTerm().Select(term => term.Gvif),
            1e-9
        );
        Numerically.Equal(
            1 / (1 - new Ols().Fit(table, "x1 ~ x2").RSquared.Value),
            Diagnosis.Of(table, "y ~ 0 + x1 + x2").Vif[0],
            1e-9
        );
    }
}
