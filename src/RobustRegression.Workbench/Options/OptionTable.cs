namespace RobustRegression.Workbench;

/// <summary>Every option, declared once. The magics, the CLI, help, completion and the reference page all come from here.</summary>
internal static class OptionTable
{
    private static readonly List<Option> Declared = [];

    public static IReadOnlyList<Option> All => Declared;

    // The model.
    public static Option Data { get; } =
        Add(
            new(
                "--data",
                "SOURCE",
                Verbs.OnData,
                "A notebook variable, else a file (CSV, TSV, text or xlsx), else a built-in data set."
            )
            {
                Choices = DataSets.Names,
            }
        );

    public static Option Formula { get; } =
        Add(
            new(
                "--formula",
                "FORMULA",
                Verbs.OnData,
                "The model, as in R: y ~ x1 + log(x2) + group, or y ~ . for all other columns."
            )
        );

    public static Option Method { get; } =
        Add(
            new(
                "--method",
                "NAME",
                Verbs.Fit | Verbs.Diagnose,
                "The method; the default is mm. In a notebook, also a variable that holds a loss or an estimator. "
                    + "In a diagnosis, the fit behind the outlier map."
            )
            {
                Choices = MethodTable.Names,
            }
        );

    public static Option Methods { get; } =
        Add(
            new("--methods", "A,B,C", Verbs.Compare | Verbs.Simulate, "The methods; the default is ols,huber,lav,mm.")
            {
                Choices = MethodTable.Names,
            }
        );

    public static Option Weights { get; } =
        Add(
            new(
                "--weights",
                "COLUMN",
                Verbs.OnData,
                "A column of precision weights (1/variance). A zero weight deletes the row."
            )
        );

    public static Option Label { get; } = Add(new("--label", "COLUMN", Verbs.OnData, "A column that names the rows."));

    // The method's settings.
    public static Option Tuning { get; } =
        Add(
            new(
                "--tuning",
                "C",
                Verbs.All,
                "The loss's constant: three for hampel, as in 2,4,8, and the share of rows for winsorized."
            )
        );

    public static Option Efficiency { get; } =
        Add(
            new(
                "--efficiency",
                "SHARE",
                Verbs.All,
                "Chooses the constant that has this efficiency on normal errors, such as 0.95."
            )
        );

    public static Option Scale { get; } =
        Add(
            new("--scale", "RULE", Verbs.All, "mad (the default), mad-zero (as in R's rlm), or a number that fixes σ.")
            {
                Choices = ["mad", "mad-zero"],
            }
        );

    public static Option Tolerance { get; } =
        Add(
            new(
                "--tolerance",
                "T",
                Verbs.All,
                "Stop when no coefficient moves by more than this. The default rule is tighter, and free of units."
            )
        );

    public static Option MaxIterations { get; } =
        Add(
            new(
                "--max-iterations",
                "N",
                Verbs.All,
                $"The most rounds of reweighting; the default is {Stopping.DefaultRounds}. 1 gives the one-step estimate."
            )
        );

    public static Option Covariance { get; } =
        Add(
            new(
                "--covariance",
                "KIND",
                Verbs.All,
                "How to estimate standard errors. Each method has its default, and bootstrap suits all."
            )
            {
                Choices = NamesOf<CovarianceKind>(),
            }
        );

    public static Option BootstrapSamples { get; } =
        Add(
            new(
                "--bootstrap-samples",
                "N",
                Verbs.All,
                $"The number of resamples; the default is {new Ols().BootstrapSamples}."
            )
        );

    public static Option Tau { get; } =
        Add(new("--tau", "SHARE", Verbs.All, "The quantile to fit; the default is 0.5."));

    public static Option K { get; } =
        Add(
            new(
                "--k",
                "K",
                Verbs.All,
                "The ridge constant: a number, hkb (the default) or gcv. mm-ridge takes a number or cv (its default)."
            )
            {
                Choices = ["hkb", "gcv", "cv"],
            }
        );

    public static Option RidgeForm { get; } =
        Add(
            new(
                "--ridge-form",
                "FORM",
                Verbs.All,
                "standardized (the default), or raw, which also shrinks the intercept."
            )
            {
                Choices = NamesOf<RidgeForm>(),
            }
        );

    public static Option NoReweight { get; } =
        Add(new("--no-reweight", null, Verbs.All, "For lts: skip the final least-squares step."));

    public static Option Starts { get; } =
        Add(new("--starts", "N", Verbs.All, "The number of random starts of a high-breakdown method."));

    public static Option Omega { get; } =
        Add(
            new("--omega", "SOURCE", Verbs.OnData, "For gls: the errors' covariance matrix, from a variable or a file.")
        );

    public static Option Rho { get; } =
        Add(new("--rho", "RHO", Verbs.All, "For gls: the AR(1) correlation. Without it or --omega, it is estimated."));

    public static Option Variance { get; } =
        Add(
            new(
                "--variance",
                "MODEL",
                Verbs.All,
                "For fwls: regress the absolute (the default) or the squared residuals, or take variances by groups."
            )
            {
                Choices = ["absolute", "squared", "groups"],
            }
        );

    public static Option VarianceBy { get; } =
        Add(
            new(
                "--variance-by",
                "COLUMNS",
                Verbs.All,
                "For fwls: the columns that the variance depends on; by default, the fitted values."
            )
        );

    public static Option Seed { get; } =
        Add(
            new(
                "--seed",
                "N",
                Verbs.All,
                $"Seeds random starts, the bootstrap and simulated data; the default is {new Ols().Seed}."
            )
        );

    public static Option Threads { get; } =
        Add(new("--threads", "N", Verbs.All, "The most threads to use. Results do not depend on it."));

    // Inference.
    public static Option Level { get; } =
        Add(new("--level", "SHARE", Verbs.Fit | Verbs.Compare, "The coverage of intervals; the default is 0.95."));

    public static Option Test { get; } =
        Add(new("--test", "TERMS", Verbs.Fit, "A Wald test that these terms, separated by commas, are all zero."));

    public static Option Reduced { get; } =
        Add(new("--reduced", "FORMULA", Verbs.Fit, "For mm: a robust test of whether this smaller model suffices."));

    public static Option Predict { get; } =
        Add(new("--predict", "SOURCE", Verbs.Fit, "New rows to predict, with intervals."));

    // Reading.
    public static Option Sheet { get; } =
        Add(
            new(
                "--sheet",
                "NAME",
                Verbs.OnData,
                "A workbook's sheet, by name or number; by default, the first that holds a table."
            )
        );

    public static Option Encoding { get; } =
        Add(
            new("--encoding", "NAME", Verbs.OnData, "A text file's encoding, such as windows-874 for Thai.")
            {
                Choices = ["utf-8", "windows-1252", "windows-874"],
            }
        );

    public static Option Separator { get; } =
        Add(
            new(
                "--separator",
                "NAME",
                Verbs.OnData,
                "What separates cells: comma, semicolon, tab, space, or one character."
            )
            {
                Choices = ["comma", "semicolon", "tab", "space"],
            }
        );

    public static Option Decimal { get; } =
        Add(
            new("--decimal", "MARK", Verbs.OnData, "The decimal mark: point or comma.") { Choices = ["point", "comma"] }
        );

    public static Option DateOrder { get; } =
        Add(
            new("--date-order", "ORDER", Verbs.OnData, "How to read 01/02/2024: dmy or mdy.")
            {
                Choices = ["dmy", "mdy"],
            }
        );

    public static Option HeaderRow { get; } =
        Add(new("--header-row", "N", Verbs.OnData, "The line that holds the column names; 0 if there is none."));

    public static Option Missing { get; } =
        Add(new("--missing", "A,B", Verbs.OnData, "More spellings of a missing value, such as -999."));

    public static Option Keep { get; } =
        Add(new("--keep", "A,B", Verbs.OnData, "Spellings such as NA that are categories, not missing values."));

    // Simulation.
    public static Option Preset { get; } =
        Add(
            new(
                "--preset",
                "NAME",
                Verbs.Simulate,
                "modified-weights runs the whole study of Ampanthong and Suwattee (2010). Other options change it."
            )
            {
                Choices = ["modified-weights"],
            }
        );

    public static Option Samples { get; } =
        Add(
            new(
                "--samples",
                "N",
                Verbs.Simulate,
                $"Samples in each setting; the default is {new Simulation().Samples}."
            )
        );

    public static Option SampleSizes { get; } =
        Add(new("--n", "N,N", Verbs.Simulate, "The sample sizes; the default is 50."));

    public static Option Outliers { get; } =
        Add(
            new(
                "--outliers",
                "KINDS",
                Verbs.Simulate,
                "Any of none, x (good leverage), y (vertical) and xy (bad leverage); the default is none,y,xy."
            )
            {
                Choices = NamesOf<OutlierKind>(),
            }
        );

    public static Option Shares { get; } =
        Add(new("--shares", "S,S", Verbs.Simulate, "The shares of rows that are outliers; the default is 0.1."));

    public static Option OutlierSizes { get; } =
        Add(
            new(
                "--outlier-sizes",
                "D,D",
                Verbs.Simulate,
                "How many standard deviations outliers are moved; the default is 10."
            )
        );

    public static Option Errors { get; } =
        Add(
            new(
                "--errors",
                "KINDS",
                Verbs.Simulate,
                "Any of normal (the default), t3, laplace, cauchy and contaminated."
            )
            {
                Choices = NamesOf<ErrorDistribution>(),
            }
        );

    public static Option Correlations { get; } =
        Add(new("--correlations", "R,R", Verbs.Simulate, "The correlations between predictors; the default is 0."));

    public static Option Predictors { get; } =
        Add(
            new(
                "--predictors",
                "N",
                Verbs.Simulate,
                $"The number of predictors; the default is {new Simulation().Predictors}."
            )
        );

    // Output.
    public static Option Name { get; } =
        Add(
            new("--name", "VARIABLE", Verbs.All, "The variable that receives the result.") { Hosts = HostKind.Notebook }
        );

    public static Option Html { get; } =
        Add(new("--html", "FILE", Verbs.All, "Also write the report as one self-contained page."));

    public static Option Export { get; } =
        Add(
            new(
                "--export",
                "FILE",
                Verbs.Fit | Verbs.Compare | Verbs.Simulate,
                "Also write the coefficients, or a simulation's results, as .csv, .md or .tex."
            )
        );

    public static Option ExportRows { get; } =
        Add(new("--export-rows", "FILE", Verbs.OnData, "Also write the results for each row, as .csv, .md or .tex."));

    public static Option Json { get; } =
        Add(new("--json", null, Verbs.All, "Print JSON instead of the report.") { Hosts = HostKind.Terminal });

    public static Option Rows { get; } =
        Add(
            new("--rows", null, Verbs.OnData, "Include the values for each row in the JSON.")
            {
                Hosts = HostKind.Terminal,
            }
        );

    public static Option Timings { get; } =
        Add(
            new("--timings", null, Verbs.All, "Include the seconds spent reading and fitting.")
            {
                Hosts = HostKind.Terminal,
            }
        );

    public static Option Help { get; } = Add(new("--help", null, Verbs.All, "List the options."));

    public static IReadOnlyList<string> NamesOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant());

    private static Option Add(Option option)
    {
        Declared.Add(option);
        return option;
    }
}
