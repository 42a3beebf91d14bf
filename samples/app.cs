// Robust regression with no notebook and no project file: dotnet run samples/app.cs
// Outside this checkout, replace the next line with: #:package RobustRegression.Workbench@1.0.0
#:project ../src/RobustRegression.Workbench/RobustRegression.Workbench.csproj
#:property PublishAot=false

using RobustRegression;
using RobustRegression.Workbench;

// Tables.Read("sales.csv") would read a file instead.
RegressionFit fit = new MMEstimator().Fit(DataSets.Stars, "log.light ~ log.Te");

Report report = Report.Of(fit);
Console.WriteLine(report);

string page = Path.Combine(Path.GetTempPath(), $"stars-{Environment.ProcessId}.html");
report.SaveHtml(page);
Console.WriteLine($"The report with its charts: {page}");
