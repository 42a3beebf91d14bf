namespace RobustRegression.Workbench;

/// <summary>What a command produced. The report and the JSON are made only if the host asks for them.</summary>
/// <param name="Value">What <c>--name</c> stores.</param>
/// <param name="Report">The report.</param>
/// <param name="WriteJson">Writes the fields of the JSON object.</param>
internal sealed record CommandResult(object Value, Lazy<Report> Report, Action<JsonFields> WriteJson)
{
    public Func<Table>? MainTable { get; init; }

    public Func<Table>? RowTable { get; init; }
}
