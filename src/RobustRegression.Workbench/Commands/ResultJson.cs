namespace RobustRegression.Workbench;

/// <summary>The JSON of each command. Programs rely on these fields: add freely, but never rename or remove one.</summary>
internal static class ResultJson
{
    public static void Fit(JsonFields json, RegressionFit fit, FitExtras extras, bool withRows, Work work)
    {
        json.Text("method", fit.Method);
        Model(json, fit.Design.Frame);
        json.Number("degreesOfFreedom", fit.DegreesOfFreedom);
        json.Truth("converged", fit.Converged);
        json.Truth("exactFit", fit.ExactFit);
        json.Number("iterations", fit.Iterations);
        json.Number("scale", fit.Scale);
        json.Number("k", fit.K);
        json.Number("rho", fit.Autocorrelation);
        json.Number("objective", fit.Objective);
        json.Number("seed", fit.Seed);
        json.Number("rSquared", fit.RSquared);
        json.Number("adjustedRSquared", fit.AdjustedRSquared);
        json.Truth("rSquaredIsRobust", fit.IsRSquaredRobust);
        json.Text("covariance", fit.CovarianceKind?.ToString().ToLowerInvariant());
        json.Number("level", fit.ConfidenceLevel);
        json.Objects("coefficients", fit.Coefficients, coefficient =>
        {
            json.Text("term", coefficient.Term);
            json.Number("estimate", coefficient.Estimate);
            json.Number("stdError", coefficient.StdError);
            json.Number("statistic", coefficient.Statistic);
            json.Number("pValue", coefficient.PValue);
            json.Number("lower", coefficient.Lower);
            json.Number("upper", coefficient.Upper);
        });
        json.Numbers("outliers", fit.Outliers);
        json.Number("expectedOutliers", fit.ExpectedOutliers);
        json.Texts("warnings", fit.Warnings);
        json.Texts("notes", fit.Notes);
        json.Objects("tests", extras.Tests, test => Test(json, test));
        if (extras.Predictions is { } predictions)
        {
            json.Objects("predictions", predictions, prediction => Prediction(json, prediction));
        }

        if (withRows)
        {
            json.Object("rows", _ => Rows(json, fit, FitReport.MapOf(fit, work)));
        }
    }

    public static void Comparison(JsonFields json, Comparison comparison, bool withRows, Work work)
    {
        Model(json, comparison.Design.Frame);
        json.Objects("fits", comparison.Entries, entry =>
        {
            json.Text("name", entry.Method);
            json.Text("error", entry.Error);
            if (entry.Fit is { } fit)
            {
                Fit(json, fit, FitExtras.None, withRows, work);
            }
            else
            {
                json.Text("method", entry.Method);
            }
        });
    }

    public static void Diagnosis(JsonFields json, Diagnosis diagnosis, CommandTemplate command)
    {
        RegressionFit fit = diagnosis.LeastSquares;
        OutlierMap map = diagnosis.OutlierMap;
        Model(json, fit.Design.Frame);
        json.Texts("terms", fit.Design.Names);
        json.Numbers("row", diagnosis.Rows);
        json.Texts("label", fit.Labels);
        json.Numbers("leverage", diagnosis.Leverage);
        json.Numbers("studentized", diagnosis.Studentized);
        json.Numbers("deleted", diagnosis.Deleted);
        json.Numbers("studentizedDeleted", diagnosis.StudentizedDeleted);
        json.Numbers("bonferroniPValue", diagnosis.BonferroniPValues);
        json.Numbers("dffits", diagnosis.Dffits);
        json.Numbers("cooks", diagnosis.Cooks);
        json.NumberLists("dfbetas", diagnosis.DfbetasInTurn());
        json.Number("press", diagnosis.Press);
        json.Numbers("vif", diagnosis.Vif);
        json.Objects("termVif", diagnosis.Collinearity.ByTerm(), term =>
        {
            json.Text("term", term.Term);
            json.Number("gvif", term.Gvif);
            json.Number("degreesOfFreedom", term.DegreesOfFreedom);
        });
        json.Number("conditionNumber", diagnosis.ConditionNumber);
        json.Object("breuschPagan", diagnosis.BreuschPagan is { } test ? _ => Test(json, test) : null);
        json.Text("robustMethod", map.Fit.Method);
        json.Numbers("robustResidual", map.Fit.StandardizedResiduals);
        Classes(json, map);
        json.Object("cutoffs", _ =>
        {
            json.Number("leverage", diagnosis.LeverageCutoff);
            json.Number("studentizedDeleted", diagnosis.OutlierCutoff);
            json.Number("dfbetas", diagnosis.DfbetasCutoff);
            json.Number("robustDistance", map.DistanceCutoff);
        });
        json.Objects("advice", Advice.From(diagnosis, command), advice =>
        {
            json.Text("finding", advice.Finding);
            json.Text("text", advice.Text);
            json.Text("command", advice.Command);
        });
        json.Texts("warnings", fit.Warnings.Union(map.Fit.Warnings));
        json.Texts("notes", [.. diagnosis.Notes, .. map.Notes, .. fit.Notes]);
    }

    public static void Simulation(JsonFields json, SimulationResult result)
    {
        json.Number("samples", result.Simulation.Samples);
        json.Number("predictors", result.Simulation.Predictors);
        json.Number("seed", result.Simulation.Seed);
        Table table = result.ToTable();
        json.Objects("results", Enumerable.Range(0, table.RowCount), row =>
        {
            foreach (Column column in table.Columns)
            {
                if (column.Kind == ColumnKind.Text)
                {
                    json.Text(column.Name, column.TextAt(row));
                }
                else
                {
                    json.Number(column.Name, column.Values[row]);
                }
            }

            json.Text("error", result.Cells[row].Error);
        });
    }

    private static void Model(JsonFields json, ModelFrame frame)
    {
        json.Text("formula", frame.Formula);
        json.Number("n", frame.Rows.Count);
        json.Numbers("droppedRows", frame.Rows.LeftOut());
    }

    private static void Rows(JsonFields json, RegressionFit fit, OutlierMap? map)
    {
        json.Numbers("row", fit.Rows);
        json.Texts("label", fit.Labels);
        json.Numbers("fitted", fit.Fitted);
        json.Numbers("residual", fit.Residuals);
        json.Numbers("standardized", fit.StandardizedResiduals);
        json.Numbers("weight", fit.Weights ?? Enumerable.Repeat(double.NaN, fit.RowCount));
        Classes(json, map);
    }

    private static void Classes(JsonFields json, OutlierMap? map)
    {
        json.Numbers("robustDistance", map?.Distances.Select(distance => (double?)distance));
        json.Texts("class", map?.Classes.Select(ResultTables.NameOf));
    }

    private static void Test(JsonFields json, HypothesisTest test)
    {
        json.Text("name", test.Name);
        json.Text("hypothesis", test.Hypothesis);
        json.Number("statistic", test.Statistic);
        json.Number("degreesOfFreedom", test.DegreesOfFreedom);
        json.Number("denominatorDegreesOfFreedom", test.DenominatorDegreesOfFreedom);
        json.Number("pValue", test.PValue);
    }

    private static void Prediction(JsonFields json, Prediction prediction)
    {
        json.Number("row", prediction.Row);
        json.Number("fitted", prediction.Fitted);
        json.Number("stdError", prediction.StdError);
        json.Number("lower", prediction.Lower);
        json.Number("upper", prediction.Upper);
        json.Number("predictionLower", prediction.PredictionLower);
        json.Number("predictionUpper", prediction.PredictionUpper);
    }
}
