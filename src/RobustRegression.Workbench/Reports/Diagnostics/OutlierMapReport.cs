namespace RobustRegression.Workbench;

/// <summary>The robust outlier map, in words and as a figure.</summary>
internal static class OutlierMapReport
{
    public static Report Of(OutlierMap map) =>
        new(
            "Outlier map",
            FitReport.Subtitle(map.Fit.Design.Frame, map.Fit.Method),
            [new Paragraph(Describe(map)), new Panels(() => [Draw(map)]), new Notes(map.Notes)]
        );

    public static string Describe(OutlierMap map)
    {
        var names = new RowNames(map.Fit.Design.Frame);
        string? Clause(RowClass rowClass, string noun) =>
            map.PositionsOf(rowClass) is { Length: > 0 } rows
                ? $"{Phrase.Count(rows.Length, noun)}, in {names.List(rows)}"
                : null;

        string?[] clauses =
        [
            Clause(RowClass.BadLeverage, "bad leverage point"),
            Clause(RowClass.VerticalOutlier, "vertical outlier"),
            Clause(RowClass.GoodLeverage, "good leverage point"),
        ];
        return clauses.Any(clause => clause is not null)
            ? $"The robust map finds {string.Join("; ", clauses.OfType<string>())}."
            : "The robust map finds every row regular.";
    }

    public static Plot Draw(OutlierMap map)
    {
        RegressionFit fit = map.Fit;
        double[] x = [.. map.Distances];
        double[] y = [.. fit.ExactFit ? fit.Residuals : fit.StandardizedResiduals];
        var points = RowPoints.Of(fit, mostPoints: 800);
        int[] shown = [.. points.Pick(x, y).Union(Thinning.Largest(x, 50))];
        Plot figure = new Plot(
            $"Outlier map of the {fit.Method} fit",
            "Robust distance of the predictors",
            fit.ExactFit ? "Residual" : "Residual / scale"
        )
        {
            Note = Thinning.Note(shown.Length, x.Length),
        }.VerticalGuide(map.DistanceCutoff);

        (RowClass Class, Mark Mark, string Colour)[] styles =
        [
            (RowClass.Regular, Mark.Dots, Palette.Blue),
            (RowClass.GoodLeverage, Mark.Dots, Palette.Green),
            (RowClass.VerticalOutlier, Mark.Diamonds, Palette.Purple),
            (RowClass.BadLeverage, Mark.Diamonds, Palette.Vermilion),
        ];
        figure = fit.ExactFit ? figure : figure.Band(RegressionFit.OutlierCutoff);
        foreach ((RowClass rowClass, Mark mark, string colour) in styles)
        {
            int[] rows = Array.FindAll(shown, i => map.Classes[i] == rowClass);
            Series series = points.SeriesOf(mark, colour, rows, x, y) with { Name = ResultTables.NameOf(rowClass) };
            figure = figure.With(rowClass == RowClass.Regular ? series : points.Tagged(series, rows, x, y));
        }

        return figure;
    }
}
