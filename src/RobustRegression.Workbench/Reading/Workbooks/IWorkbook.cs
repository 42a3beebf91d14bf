namespace RobustRegression.Workbench;

/// <summary>A sheet of a workbook, whose cells are read only when they are asked for.</summary>
internal sealed record Sheet(string Name, bool IsVisible, Func<SheetCells> Read);

/// <summary>A workbook in one of Excel's formats. Disposing of it leaves its stream open.</summary>
internal interface IWorkbook : IDisposable
{
    /// <summary>The sheets in the order of their tabs, which is also the only order in which to read them.</summary>
    List<Sheet> Sheets();
}
