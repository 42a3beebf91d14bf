using System.Text;

namespace RobustRegression.Workbench.Tests;

/// <summary>A command and a covariance that the product has never seen work with no change to it.</summary>
public class ExtensionTests
{
    [Fact]
    public void A_new_command_gets_its_options_help_report_and_JSON()
    {
        var command = new DescribeCommand();
        var arguments = new Arguments(command.UsageIn(HostKind.Terminal), LineSplitter.Split("--data stars"));
        using var json = new MemoryStream();

        CommandResult result = new CommandRunner(command, arguments, new NoHost()).Run();
        JsonFields.Write(json, result.WriteJson);

        Assert.Equal("{\"n\":47}", Encoding.UTF8.GetString(json.ToArray()));
        Assert.Contains("log.light", result.Report.Value.ToString(), StringComparison.Ordinal);
        Assert.Contains(
            "#!robust-describe --data stars",
            HelpReport.Of(command, HostKind.Notebook).ToString(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("ols", CovarianceKind.HC0, 1)]
    [InlineData("huber", CovarianceKind.Sandwich, 45 / 47.0)]
    public void A_new_covariance_suits_every_method_with_scores_and_gives_its_own_degrees_of_freedom(
        string method,
        CovarianceKind known,
        double ratio
    )
    {
        RegressionFit Fit(Estimator estimator) => estimator.Fit(DataSets.Stars, "log.light ~ .");
        double error = Fit(MethodTable.Find(method) with { Covariance = known })["log.Te"].StdError.Value;

        RegressionFit fit = Fit(MethodTable.Find(method) with { Rule = new PlainSandwich() });

        // 2.228139 is the 97.5% point of t with 10 degrees of freedom.
        Coefficient slope = fit["log.Te"];
        Numerically.Equal(error * Math.Sqrt(ratio), slope.StdError, 1e-10);
        Numerically.Equal(2.228139, (slope.Upper - slope.Estimate) / slope.StdError, 1e-6);
        Assert.Equal(10, fit.WaldTest("log.Te").DenominatorDegreesOfFreedom);
        Assert.Throws<RegressionException>(() => Fit(new Lav { Rule = new PlainSandwich() }));
    }

    private sealed class NoHost : IHost
    {
        public IProgress<WorkProgress> Progress => null;

        public CancellationToken Cancellation => default;

        public IEnumerable<string> VariableNames => [];

        public object ValueOf(string variable) => null;
    }
}

internal sealed class DescribeCommand() : Command("describe")
{
    public override string Summary => "Shows how a table was read.";

    protected override string Example => "--data stars";

    protected override IEnumerable<Option> Options => [DataOptions.Data, .. ReadingOptions.All];

    public override CommandResult Run(CommandContext context)
    {
        Table data = context.Source.Data();
        return new CommandResult(data, new(() => Report.Of(data)), json => json.Number("n", data.RowCount));
    }
}

internal sealed class PlainSandwich() : CovarianceRule<IScores>("plain")
{
    protected override Uncertainty Of(IScores equations, Evidence evidence)
    {
        double[] pulls = equations.Pulls();
        double[][] meat = new GramPass(equations.Problem, evidence.Work).Copy(Vectors.Product(pulls, pulls));
        return new Uncertainty(Matrices.Sandwich(equations.Bread(evidence.Work), meat)) { DegreesOfFreedom = _ => 10 };
    }
}
