using RobustRegression.Workbench;

namespace RobustRegression.Tests;

public class FormulaTests
{
    private static readonly Table Data = new(
        Column.FromNumbers("y", Enumerable.Range(1, 24).Select(i => i + Math.Sin(i))),
        Column.FromNumbers("x", Enumerable.Range(1, 24).Select(i => (double)i)),
        Column.FromNumbers("unit price", Enumerable.Range(1, 24).Select(i => i == 5 ? double.NaN : Math.Cos(i))),
        Column.FromText("g", Enumerable.Range(0, 24).Select(i => "ba"[i % 2].ToString())),
        Column.FromText("id", Enumerable.Range(0, 24).Select(i => $"case {i}")),
        Column.FromBooleans("flag", Enumerable.Range(0, 24).Select(i => i % 3 == 0)),
        Column.FromDates("day", Enumerable.Range(0, 24).Select(i => new DateTime(2024, 1, 1).AddDays(i * i)))
    );

    [Fact]
    public void The_dot_leaves_out_an_identifier_which_then_labels_the_rows()
    {
        RegressionFit fit = new Ols().Fit(Data, "y ~ .");

        Assert.Equal(
            ["(Intercept)", "x", "`unit price`", "gb", "flagTRUE", "day"],
            fit.Coefficients.Select(each => each.Term)
        );
        Assert.Contains(
            fit.Notes,
            note => note.Contains("'id': it only identifies the rows", StringComparison.Ordinal)
        );
        Assert.Equal("case 5", fit.Labels[4]);
    }

    [Theory]
    [InlineData("id", 7_001, 3, "left out")]
    [InlineData("CustomerID", 50, -2, "left out")]
    [InlineData("No.", 1, 1, "left out")]
    [InlineData("ลำดับ", 0, 1, "left out")]
    [InlineData("week", 1, 1, "warned of")]
    [InlineData("employee", 4_001, 1, "warned of")]
    [InlineData("year", 1990, 1, "taken")]
    [InlineData("index", 100, 3, "taken")]
    [InlineData("acid", 1, 2, "taken")]
    public void The_dot_tells_row_numbers_from_measurements(string name, int first, int step, string fate)
    {
        var numbers = Column.FromNumbers(name, Enumerable.Range(0, 24).Select(i => (double)first + step * i));

        RegressionFit fit = new Ols().Fit(new Table(numbers, Data["y"], Data["flag"]), "y ~ .");

        Assert.Equal(fate == "left out" ? 2 : 3, fit.Estimates.Count);
        Assert.Equal(fate == "left out", fit.Notes.Any(note => note.Contains(name, StringComparison.Ordinal)));
        Assert.Equal(fate == "warned of", fit.Warnings.Any(text => text.Contains(name, StringComparison.Ordinal)));
        Assert.Equal(2, new Ols().Fit(new Table(numbers, Data["y"]), "y ~ .").Estimates.Count);
    }

    [Fact]
    public void Coefficients_that_would_share_a_name_are_told_apart()
    {
        Table table = Data.With(Column.FromNumbers("gb", Data["x"].Numbers));
        RegressionFit plain = new Ols().Fit(Data, "y ~ g * x");

        RegressionFit fit = new Ols().Fit(table, "y ~ g * gb");

        Assert.Equal(["(Intercept)", "g[b]", "gb", "gb:gb"], fit.Coefficients.Select(each => each.Term));
        Assert.Equal(plain["x"].Estimate, fit["gb"].Estimate);
        Assert.Equal(plain.WaldTest("g").Statistic, fit.WaldTest("g[b]").Statistic);
    }

    [Fact]
    public void Scale_works_anywhere_and_keeps_the_fitted_rows_mean_for_new_ones()
    {
        // x is 1 to 24, whose mean is 12.5 and whose variance is 50.
        RegressionFit scaled = new Ols().Fit(Data, "scale(x) ~ y");
        RegressionFit squared = new Ols().Fit(Data, "y ~ I(scale(x)^2)");
        RegressionFit centred = new Ols().Fit(Data, "y ~ scale(x, scale = FALSE)");
        var row = new Table(Column.FromNumbers("x", [22.5]));

        Numerically.Equal(Data["x"].Numbers.Select(x => (x - 12.5) / Math.Sqrt(50)), scaled.Response, 1e-12);
        Numerically.Equal(squared.Estimates[0] + 2 * squared.Estimates[1], squared.Predict(row)[0].Fitted, 1e-12);
        Numerically.Equal(centred.Estimates[0] + 10 * centred.Estimates[1], centred.Predict(row)[0].Fitted, 1e-12);
    }

    [Fact]
    public void A_smaller_model_is_tested_on_the_rows_of_the_larger()
    {
        var complete = new Table(
            new[] { "y", "x", "unit price" }.Select(name =>
                Column.FromNumbers(name, Data[name].Numbers.Where((_, i) => i != 4))
            )
        );
        static double Deviance(Table table) =>
            new MMEstimator()
                .Fit(table, "y ~ x + `unit price`")
                .DevianceTest(new MMEstimator().Fit(table, "y ~ x"))
                .Statistic;

        Numerically.Equal(Deviance(complete), Deviance(Data), 1e-9);
    }

    [Fact]
    public void A_missing_value_drops_its_row_only_when_the_column_is_used()
    {
        Assert.Equal([5], new Ols().Fit(Data, "y ~ `unit price`").DroppedRows);
        Assert.Empty(new Ols().Fit(Data, "y ~ . - `unit price`").DroppedRows);
    }

    [Fact]
    public void Dates_count_as_days_and_names_match_in_any_case() =>
        Numerically.Equal(
            new Ols().Fit(Data, "y ~ I(x^2 - 2*x)").Estimates[1],
            new Ols().Fit(Data, "Y ~ DAY")["day"].Estimate,
            1e-10
        );

    [Theory]
    [InlineData("y ~ flg", "Did you mean 'flag'?")]
    [InlineData("y ~ unit price", "needs backticks")]
    [InlineData("y ~ lgo(x)", "Did you mean 'log'?")]
    [InlineData("y x", "one ~")]
    [InlineData("y ~ (x", "needs ')'")]
    [InlineData("y ~ x +", "needs a column name")]
    [InlineData("y ~ 2 * x", "inside I()")]
    [InlineData("y ~ `x", "never closed")]
    [InlineData("g ~ x", "holds text")]
    [InlineData("y ~ sqrt(x - 3)", "sqrt(x - 3) is not a finite number in rows 1 and 2")]
    [InlineData("y ~ poly(x, 30)", "whole degree from 1 to 25")]
    [InlineData("y ~ 0", "no terms and no intercept")]
    [InlineData("y ~ id", "24 coefficients but only 24 usable rows")]
    [InlineData("y ~ exp(x^2)", "change the units")]
    public void A_mistake_is_named(string formula, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<RegressionException>(() => new Ols().Fit(Data, formula)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("y ~ x^2", "I(x^2)")]
    [InlineData("y ~ x/flag", "I(a/b)")]
    [InlineData("y ~ x + y", "also among the predictors")]
    public void A_trap_of_Rs_notation_gets_a_warning(string formula, string warning) =>
        Assert.Contains(warning, Assert.Single(new Ols().Fit(Data, formula).Warnings), StringComparison.Ordinal);

    [Fact]
    public void Levels_that_differ_only_in_case_get_a_warning()
    {
        Table table = Data.With(
            Column.FromText("g", Enumerable.Range(0, 24).Select(i => new[] { "male", "Male", "female" }[i % 3]))
        );

        Assert.Contains(
            "'male' and 'Male'",
            Assert.Single(new Ols().Fit(table, "y ~ g").Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var wide = new Table(
            Enumerable
                .Range(0, 40)
                .Select(j =>
                    Column.FromNumbers($"x{j}", Enumerable.Range(0, 1_500).Select(i => Math.Sin(i * (j + 1.0))))
                )
        );
        string Refusal(string formula) =>
            Assert.Throws<RegressionException>(() => new Ols().Fit(wide, formula)).Message;

        Assert.Contains("more than 2,000 terms", Refusal("x0 ~ .^9"), StringComparison.Ordinal);
        Assert.Contains(
            "more than 2,000 coefficients",
            Refusal("x0 ~ poly(x1, 20):poly(x2, 20):poly(x3, 20)"),
            StringComparison.Ordinal
        );
        Assert.Contains("1,500 levels; the limit is 1,000", Refusal("x0 ~ factor(x1)"), StringComparison.Ordinal);
        Assert.Contains(
            "more than 50 levels deep",
            Refusal($"x0 ~ {new string('(', 9_000)}x1"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "the limit is 100,000",
            Refusal("x0 ~ x1" + string.Concat(Enumerable.Repeat(" + x1", 30_000))),
            StringComparison.Ordinal
        );
        Assert.Equal(
            2,
            new Ols().Fit(wide, "x0 ~ x1" + string.Concat(Enumerable.Repeat(" + x1", 15_000))).Estimates.Count
        );
        Assert.Throws<RegressionException>(() =>
            new Gls { Omega = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.SparseIdentity(5_001) }
        );
        Assert.Throws<RegressionException>(() =>
            new Table(Enumerable.Range(0, 20_001).Select(j => Column.FromNumbers($"x{j}", [1])))
        );
        Assert.Throws<RegressionException>(() => Limits.RequireMemory(1e18, "This", "Use less."));
    }

    [Fact]
    public void Random_formulas_give_a_fit_or_a_clean_error()
    {
        string[] pieces =
        [
            "x",
            "x",
            "g",
            "y",
            "flag",
            "day",
            "id",
            "`unit price`",
            ".",
            "+",
            "+",
            "-",
            "*",
            ":",
            "/",
            "^",
            "(",
            ")",
            ")",
            "0",
            "1",
            "2",
            "1e999",
            "0.5",
            "log(",
            "I(",
            "poly(",
            "factor(",
            "sqrt(",
            "scale(",
            "scale=FALSE",
            ",",
            "raw=TRUE",
            "degree=",
            ">",
            "==",
            "`",
            "~",
            " ",
            "\"",
            "\\",
            "\ud83d",
            "\n",
            "น้ำ",
        ];
        var random = new Random(1);
        int fits = 0;
        for (int trial = 0; trial < 30_000; trial++)
        {
            string Text(int most) =>
                string.Join(trial % 2 == 0 ? " " : "", random.GetItems(pieces, random.Next(1, most)));
            string formula = $"{(trial % 10 == 0 ? Text(4) : "y")} ~ {Text(8)}";
            try
            {
                Assert.All(new Ols().Fit(Data, formula).Fitted, value => Assert.True(double.IsFinite(value), formula));
                fits++;
            }
            catch (RegressionException error)
            {
                Assert.DoesNotContain('\n', error.Message);
            }
        }

        Assert.InRange(fits, 1_000, 29_000);
    }

    [Fact]
    public void Random_well_formed_formulas_predict_their_own_rows_or_give_a_clean_error()
    {
        var random = new Random(2);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Piece(int depth) =>
            random.Next(depth == 0 ? 1 : 5) switch
            {
                0 => Pick("x", "x", "g", "flag", "day", "`unit price`", ".", "1", "2", "pi"),
                1 => $"{Pick("", "I", "I", "log", "exp", "scale", "factor", "abs", "-")}({Piece(depth - 1)})",
                2 => $"{Pick("poly", "log", "scale")}({Piece(depth - 1)}, {Pick("2", "2, raw = T", "center = F")})",
                _ => $"{Piece(depth - 1)} {Pick("+", "+", "-", "*", ":", "/", "^", ">")} {Piece(depth - 1)}",
            };

        int fits = 0;
        for (int trial = 0; trial < 5_000; trial++)
        {
            string formula = $"{Pick("y", "y", "scale(y)", Piece(2))} ~ {Piece(3)}";
            try
            {
                RegressionFit fit = new Ols().Fit(Data, formula);
                IReadOnlyList<Prediction> predictions = fit.Predict(Data);
                double size = fit.Response.Max(Math.Abs);
                Numerically.Equal(
                    fit.Fitted,
                    fit.Rows.Select(row => predictions[row - 1].Fitted.Value),
                    0,
                    1e-5 * size
                );
                fits++;
            }
            catch (RegressionException error)
            {
                Assert.DoesNotContain('\n', error.Message);
            }
        }

        Assert.InRange(fits, 500, 4_500);
    }

    [Fact]
    public void New_rows_are_coded_like_the_fitted_ones()
    {
        RegressionFit fit = new Ols().Fit(DataSets.Duncan, "prestige ~ poly(income, 2) + type");
        Table Rows(params string[] types) =>
            new(Column.FromText("type", types), Column.FromNumbers("income", types.Select((_, i) => 33.5 + 60 * i)));

        IReadOnlyList<Prediction> predictions = fit.Predict(Rows("wc", "prof", null));

        // From R's predict.lm.
        Numerically.Equal([25.545428729, 98.320266626], predictions.Take(2).Select(row => row.Fitted.Value), 1e-8);
        Numerically.Equal([15.998207587, 82.598305732], predictions.Take(2).Select(row => row.Lower.Value), 1e-8);
        Numerically.Equal(
            [49.264815874, 125.127727329],
            predictions.Take(2).Select(row => row.PredictionUpper.Value),
            1e-8
        );
        Assert.True(predictions[2] is { Row: 3, Fitted: null, Lower: null });
        Assert.Matches(
            "Row 2 has the level 'porf' of type.*Did you mean 'prof'",
            Assert.Throws<RegressionException>(() => fit.Predict(Rows("bc", "porf"))).Message
        );
    }

    [Fact]
    public void A_row_that_breaks_an_alias_is_not_predicted()
    {
        RegressionFit fit = new Ols().Fit(
            Data.With(Column.FromNumbers("twice", Data["x"].Numbers.Select(x => 2 * x))),
            "y ~ x + twice"
        );

        Assert.NotNull(
            fit.Predict(new Table(Column.FromNumbers("x", [3]), Column.FromNumbers("twice", [6])))[0].Fitted
        );
        Assert.Throws<RegressionException>(() =>
            fit.Predict(new Table(Column.FromNumbers("x", [3]), Column.FromNumbers("twice", [7])))
        );
    }

    [Fact]
    public void Every_form_of_matrix_gives_the_formulas_fit()
    {
        Sample sample = Sample.Draw(20, 2, seed: 1);
        IReadOnlyList<double> expected = new Ols().Fit(sample.ToTable(), "y ~ .").Estimates;

        Assert.Equal(expected, new Ols().Fit(sample.WithOnes, sample.Y).Estimates);
        Assert.Equal(expected, new Ols().Fit(sample.X.ToArray(), [.. sample.Y]).Estimates);
        Assert.Equal(expected, new Ols().Fit(sample.X.ToRowArrays(), [.. sample.Y]).Estimates);
    }
}
