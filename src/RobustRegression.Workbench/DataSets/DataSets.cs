namespace RobustRegression.Workbench;

/// <summary>Classic published data sets, each with its description and source.</summary>
public static class DataSets
{
    private const string RousseeuwAndLeroy =
        "P. J. Rousseeuw and A. M. Leroy (1987), Robust Regression and Outlier Detection, Wiley";

    /// <summary>The names that <see cref="Load"/> and <c>--data</c> take.</summary>
    public static IReadOnlyList<string> Names { get; } =
    ["coleman", "duncan", "hbk", "longley", "phones", "stackloss", "stars"];

    /// <summary>Verbal test scores at 20 schools: <c>Y ~ .</c></summary>
    public static Table Coleman =>
        field ??= Read(
            "coleman",
            "Sixth graders' mean verbal score (Y) at 20 schools in the north-eastern United States, "
                + "with staff salary per pupil, the "
                + "percentage of white-collar fathers, a socioeconomic index, "
                + "the teachers' verbal score and the mothers' education.",
            $"Coleman et al. (1966), as sampled by Mosteller and Tukey (1977); from {RousseeuwAndLeroy}, p. "
                + "79, by way of R's robustbase."
        );

    /// <summary>The prestige of 45 occupations: <c>prestige ~ income + education + type</c>.</summary>
    public static Table Duncan =>
        field ??= Read(
            "duncan",
            "45 occupations in the United States in 1950: "
                + "their type (blue-collar, professional or white-collar), the percentages with "
                + "a high income and with a high-school diploma, "
                + "and the percentage of people who rated their prestige as good or better.",
            "O. D. Duncan (1961), A socioeconomic index for all occupations, in Occupations and Social Status, "
                + "Free Press; by way of R's carData."
        );

    /// <summary>Artificial data whose outliers mask each other: <c>Y ~ .</c></summary>
    public static Table Hbk =>
        field ??= Read(
            "hbk",
            "75 artificial rows, built to fool classical diagnostics. "
                + "Rows 1–10 are bad leverage points and rows 11–14 good ones.",
            "D. M. Hawkins, D. Bradu and G. V. Kass (1984), Technometrics 26, 197–208; by way of R's robustbase."
        );

    /// <summary>Highly collinear economic series: <c>Employed ~ .</c></summary>
    public static Table Longley =>
        field ??= Read(
            "longley",
            "Employment in the United States from 1947 to 1962, with six economic series that rise almost in step.",
            "J. W. Longley (1967), Journal of the American Statistical Association 62, 819–841; by way of R's datasets."
        );

    /// <summary>International telephone calls from Belgium: <c>Calls ~ Year</c>.</summary>
    public static Table Phones =>
        field ??= Read(
            "phones",
            "International calls from Belgium, in tens of millions, from 1950 to 1973. "
                + "The years 1964 to 1969 stand far above the trend.",
            $"The Belgian Statistical Survey of the Ministry of Economy; from {RousseeuwAndLeroy}, p. "
                + "26, by way of R's robustbase."
        );

    /// <summary>Losses at an ammonia plant: <c>stack.loss ~ .</c></summary>
    public static Table StackLoss =>
        field ??= Read(
            "stackloss",
            "21 days at a plant that oxidises ammonia: "
                + "the air flow, the cooling water's temperature, the acid's concentration, and "
                + "the ammonia lost, in tenths of a percent.",
            "K. A. Brownlee (1965), Statistical Theory and Methodology in Science and Engineering, Wiley, pp. "
                + "491–500; by way of R's datasets."
        );

    /// <summary>A star cluster with four giants: <c>log.light ~ log.Te</c>.</summary>
    public static Table Stars =>
        field ??= Read(
            "stars",
            "The logarithms of the surface temperature and the light of 47 stars in the cluster CYG OB1. "
                + "Rows 11, 20, 30 and 34 are "
                + "giants; the rest lie on the main sequence.",
            $"C. Doom; from {RousseeuwAndLeroy}, p. 27, by way of R's robustbase."
        );

    /// <summary>The data set with this name, whatever its case.</summary>
    public static Table Load(string name) =>
        name.ToLowerInvariant() switch
        {
            "coleman" => Coleman,
            "duncan" => Duncan,
            "hbk" => Hbk,
            "longley" => Longley,
            "phones" => Phones,
            "stackloss" => StackLoss,
            "stars" => Stars,
            _ => throw new RegressionException(
                $"There is no built-in data set {Phrase.Quote(name)}.{Spelling.Hint(name, Names)}"
            ),
        };

    // These files are ours and plain, so they skip the detection that users' files need, and its start-up time.
    private static Table Read(string name, string description, string source)
    {
        string[][] rows =
        [
            .. Resources
                .Text(name + ".csv")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(',')),
        ];
        var columns = rows[0]
            .Select(
                (header, j) =>
                    ColumnCollector.TryPlain(rows[1][j], '.', out _)
                        ? Column.FromNumbers(
                            header,
                            rows.Skip(1)
                                .Select(row => double.Parse(row[j], System.Globalization.CultureInfo.InvariantCulture))
                        )
                        : Column.FromText(header, rows.Skip(1).Select(row => row[j]))
            );
        return new Table(columns)
        {
            Name = name,
            Description = description,
            Source = source,
        };
    }
}
