using RobustRegression.Notebooks;
using RobustRegression.Workbench;

namespace RobustRegression.Benchmarks;

/// <summary>Prints how often intervals cover and verdicts are wrong, beside R's lmrob on the same samples.</summary>
internal static class CalibrationTables
{
    private static readonly Scenario[] Clean =
    [
        new(20, 3),
        new(30, 5),
        new(30, 5, Levels: 4),
        new(50, 20),
        new(50, 20, Levels: 10),
        new(200, 5),
    ];

    private static readonly Scenario[] Troubled =
    [
        new(20, 3, Trouble.HeavyTails),
        new(50, 20, Trouble.HeavyTails),
        new(30, 3, Trouble.VerticalOutliers),
        new(30, 5, Trouble.VerticalOutliers, Levels: 4),
        new(30, 3, Trouble.BadLeverage),
        new(50, 9, Trouble.BadLeverage),
        new(50, 1, Trouble.SpreadByExponential),
        new(50, 1, Trouble.SpreadByLognormal),
        new(200, 1, Trouble.SpreadByExponential),
        new(200, 1, Trouble.SpreadByLognormal),
        new(200, 1, Trouble.SpreadByMagnitude),
    ];

    public static async Task PrintAsync()
    {
        List<string> intervals = Header("Coverage", "mm", "smdm", "lmrob", "KS2014", "lts", "lav", "Predictions");
        List<string> clean = Header(
            "Clean data",
            "Efficiency",
            "Efficiency in R",
            "Any clear outlier",
            "Any flagged in R",
            "Expected over flagged",
            "Least squares differs",
            "Joint test"
        );
        List<string> leverage = Header(
            "Normal predictors",
            "Rows that are leverage points",
            "Samples with a clear one"
        );
        List<string> power = Header("Found by mm / smdm", "Outliers called clear", "Least squares differs");
        foreach (Scenario scenario in Clean.Concat(Troubled))
        {
            int samples = scenario.Predictors < 9 ? 1_000 : 400;
            Trials Of(Estimator estimator) => new(scenario, estimator, samples);
            (Trials mm, Trials smdm) = (Of(new MMEstimator()), Of(new SmdmEstimator()));
            string Both(Func<Trials, double> share) => $"{Percent(share(mm))} / {Percent(share(smdm))}";

            double[][] peers = await PeersAsync(scenario, samples);
            string[] coverages =
            [
                .. new[]
                {
                    mm.Coverage,
                    smdm.Coverage,
                    peers[0][0],
                    peers[1][0],
                    Of(new Lts()).Coverage,
                    Of(new Lav()).Coverage,
                }.Select(Percent),
            ];
            intervals.Add(
                Row(scenario, [.. coverages, scenario.IsSpread ? "" : Both(each => each.PredictionCoverage)])
            );
            if (scenario.Trouble == Trouble.Clean)
            {
                clean.Add(
                    Row(
                        scenario,
                        Both(each => each.Efficiency),
                        $"{Percent(peers[0][1])} / {Percent(peers[1][1])}",
                        Both(each => each.AnyClear),
                        $"{Percent(peers[0][2])} / {Percent(peers[1][2])}",
                        $"{mm.ExpectedOverFlagged:F2} / {smdm.ExpectedOverFlagged:F2}",
                        Both(each => Math.Max(each.StoryAccuses, each.LeastSquaresRejected)),
                        Both(each => each.JointRejected)
                    )
                );
                leverage.Add(Row(scenario, Percent(mm.LeveragePoints), Percent(mm.AnyClearLeverage)));
            }
            else if (scenario.Spoilt > 0)
            {
                power.Add(Row(scenario, Both(each => each.SpoiltCalledClear), Both(each => each.LeastSquaresRejected)));
            }
        }

        foreach (List<string> table in new[] { intervals, clean, power, leverage, Search() })
        {
            Console.WriteLine("\n" + string.Join('\n', table));
        }
    }

    private static List<string> Search()
    {
        const int Samples = 20;
        List<string> table = Header("Cluster", "Clean fit found", "Warned of two fits");
        Cluster[] clusters =
        [
            new(30, 0.25, 0.1),
            new(30, 0.25, 1),
            new(50, 0.2, 0.1),
            new(50, 0.25, 1),
            new(50, 0.25, 3),
            new(50, 0.25, 1, Correlation: 0.9),
            new(30, 0.25, 0.1, Shift: 20),
        ];
        foreach (Cluster cluster in clusters)
        {
            List<RegressionFit> fits =
            [
                .. Enumerable.Range(0, Samples).Select(seed => cluster.Fit(new MMEstimator(), seed)),
            ];
            string name =
                $"{cluster.Predictors} predictors, {cluster.Share:P0} of rows, SD {cluster.Spread}, "
                + $"correlation {cluster.Correlation}, {cluster.Shift} off";
            table.Add(Row(name, $"{fits.Count(cluster.IsFoundBy)} of {Samples}", $"{fits.Count(Trials.IsDisputed)}"));
        }

        return table;
    }

    // For lmrob and then its KS2014 setting: coverage, efficiency, and the share of samples with a flagged row.
    private static async Task<double[][]> PeersAsync(Scenario scenario, int samples)
    {
        string file = Repository.PathTo("artifacts", "benchmarks", "calibration.csv");
        Directory.CreateDirectory(Path.GetDirectoryName(file) ?? "");
        File.WriteAllLines(
            file,
            Enumerable
                .Range(0, samples)
                .SelectMany(seed => scenario.Draw(seed).ToCsv().TrimEnd().Split('\n').Skip(seed == 0 ? 0 : 1))
        );
        string[] arguments =
        [
            Path.Combine("benchmarks", "Calibration", "lmrob.R"),
            file,
            $"{scenario.Rows}",
            $"{scenario.IsSpread}",
        ];
        string output = await Processes.RunAsync("Rscript", arguments, Repository.Root);
        return [.. output.Trim().Split('\n').Select(line => line.Trim().Split(' ').Select(double.Parse).ToArray())];
    }

    private static List<string> Header(params string[] names) =>
        [$"| {string.Join(" | ", names)} |", $"|---|{string.Concat(names.Skip(1).Select(_ => "--:|"))}"];

    private static string Row(object name, params string[] cells) => $"| {name} | {string.Join(" | ", cells)} |";

    private static string Percent(double share) => $"{100 * share:F1}";
}
