using System.Text.RegularExpressions;

namespace RobustRegression.Tests;

public class LayeringTests
{
    [Theory]
    [InlineData(
        "RobustRegression",
        "Basics Data Numerics Formulas Designs Losses Reweighting Quantiles Search Inference Fitting Estimators Diagnostics Studies"
    )]
    [InlineData(
        "RobustRegression.Workbench",
        "Basics Reading DataSets Charts Documents Exports Reports Options Commands"
    )]
    public void A_folder_uses_only_the_folders_before_it(string project, string order)
    {
        string root = Repository.PathTo("src", project);
        string[] folders = order.Split(' ');
        Assert.Equal(
            folders.Order(),
            Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );
        var files = (
            from folder in folders.Index()
            from file in Directory.GetFiles(Path.Combine(root, folder.Item), "*.cs", SearchOption.AllDirectories)
            select (
                Layer: folder.Index,
                Name: Path.GetFileName(file),
                Code: Regex.Replace(File.ReadAllText(file), @"//.*|(?<!\$)""[^""\n]*""", "")
            )
        ).ToList();
        var types =
            from file in files
            from match in Regex.Matches(
                file.Code,
                @"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w+)",
                RegexOptions.Multiline
            )
            select (file.Layer, Name: match.Groups[1].Value);

        // A type is used when it is created, is asked for a static member, or declares a variable or a type argument.
        var violations =
            from type in types
            let use = new Regex(
                $@"new {type.Name}\b|<{type.Name}>|(?<![.\w]){type.Name}(?:\??(?:\[\])? [a-z]\w*[,)]|\.[A-Z]\w*\()"
            )
            from file in files
            where
                file.Layer < type.Layer
                && use.IsMatch(file.Code)
                && !Regex.IsMatch(file.Code, $@"[\w>?\]] {type.Name}(?: =>| {{|[,)])")
            select $"{file.Name} uses {type.Name}";

        Assert.Empty(violations);
    }
}
