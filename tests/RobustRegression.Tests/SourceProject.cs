using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RobustRegression.Tests;

/// <summary>A project's source as the compiler binds it, so that no way of naming a type escapes a rule.</summary>
internal sealed class SourceProject
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    /// <param name="name">The assembly's name.</param>
    /// <param name="files">Each file's path within the project, and its text.</param>
    public SourceProject(string name, IEnumerable<(string Path, string Text)> files)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != name)
            .Select(path => MetadataReference.CreateFromFile(path));
        List<SyntaxTree> trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            name,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            references
        );
        Files = trees.ConvertAll(tree => compilation.GetSemanticModel(tree));
        Names =
        [
            .. from file in Files
            from node in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where !node.IsVar
            let symbol = file.GetSymbolInfo(node).Symbol
            where symbol is not (null or INamespaceSymbol)
            select (node, symbol),
        ];
    }

    public List<SemanticModel> Files { get; }

    /// <summary>Every name in the source, with what it refers to.</summary>
    public List<(SimpleNameSyntax Node, ISymbol Symbol)> Names { get; }

    public static SourceProject Load(string name)
    {
        string root = Repository.PathTo("src", name);
        var files =
            from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(root, file).Replace('\\', '/')
            where FolderOf(path) is not ("bin" or "obj")
            select (path, File.ReadAllText(file));
        return new SourceProject(name, files);
    }

    public static string FolderOf(string path) => path.Split('/')[0];
}
