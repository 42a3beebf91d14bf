namespace RobustRegression.Workbench;

/// <summary>Finds the totals and remarks below a table, which would be fitted as if they were data.</summary>
internal sealed class SummaryRows
{
    /// <summary>How many of a table's last rows <see cref="FooterLength"/> should see.</summary>
    public const int TailRows = 200;

    private const int MostNamedRows = 5;
    private const int ShapeRows = 30;

    private readonly List<RawRow> rows;
    private readonly RawRow firstRow;
    private readonly RowShape shape;

    private SummaryRows(IReadOnlyList<RawRow> lastRows, RawRow firstRow)
    {
        rows = [.. lastRows];
        this.firstRow = firstRow;
        IEnumerable<RawRow> body = rows.Where(RowShape.HasValueOrQuantity).Take(ShapeRows);
        shape = new RowShape([firstRow, .. body], CellText.IsValueOrQuantity);
    }

    private bool SeesAllRows => rows[0].Line == firstRow.Line;

    /// <summary>How many of the last rows are remarks or totals.</summary>
    /// <param name="lastRows">The table's last rows, in order.</param>
    /// <param name="firstRow">The first row of data, which shows what data looks like.</param>
    /// <param name="notes">Receives what was left out.</param>
    public static int FooterLength(IReadOnlyList<RawRow> lastRows, RawRow firstRow, ReadingNotes notes)
    {
        List<RawRow> footer = [.. lastRows.Skip(new SummaryRows(lastRows, firstRow).FooterStart())];
        foreach (RawRow row in footer.Take(MostNamedRows))
        {
            notes.Add($"Left out line {row.Line}, a total or remark below the data: {Phrase.Quote(row.Label)}.");
        }

        if (footer.Count > MostNamedRows)
        {
            notes.Add($"Left out {Phrase.Count(footer.Count - MostNamedRows, "more line")} below those.");
        }

        return footer.Count;
    }

    // Going up from the end, a doubtful row counts only if a sure one turns up above it.
    private int FooterStart()
    {
        int start = rows.Count;
        bool needsTotal = false;
        for (int i = rows.Count - 1; i >= 0 && rows[i].Line > firstRow.Line; i--)
        {
            RawRow row = rows[i];
            if (IsTotal(i) && (!needsTotal || Outweighs(i)))
            {
                (start, needsTotal) = (i, false);
            }
            else if (IsRemark(row))
            {
                start = !needsTotal && IsSurelyRemark(i) ? i : start;
            }
            else if (!(IsUnique(row) && TotalLabels.Statistic().IsMatch(row.Label)))
            {
                if (IsLikeData(row))
                {
                    break;
                }

                needsTotal = true;
            }
        }

        return start;
    }

    // A label that also occurs higher up is a level of the data, like "average" among ratings.
    private bool IsUnique(RawRow row) => rows.Count(other => other.Label == row.Label) == 1;

    // A line such as "Updated, 2024" or "Share, 10%, 20%" has values, but not those of the data.
    private bool IsLikeData(RawRow row)
    {
        static bool HasPercentages(RawRow row) => row.Cells.Any(cell => cell is [.., '%']);

        return row.Filled >= firstRow.Filled
            && !row.Label.EndsWith(':')
            && (HasPercentages(firstRow) || !HasPercentages(row))
            && shape.Words(row) == 0;
    }

    private bool IsTotal(int index)
    {
        RawRow row = rows[index];
        if (TotalLabels.Sure().IsMatch(row.Label) && IsUnique(row))
        {
            return true;
        }

        bool MayLabel(string? cell) =>
            cell is not null
            && RowShape.IsName(cell)
            && TotalLabels.Likely().IsMatch(cell)
            && rows.Count(each => each.Cells.Contains(cell)) == 1;

        bool lacksLabel = SeesAllRows && row[0] is null && firstRow[0] is not null && shape.Values(row) > 1;
        return (row.Cells.Take(3).Any(MayLabel) && Outweighs(index)) || (lacksLabel && Outweighs(index, inAll: true));
    }

    // Whether most of a row's numbers are the sums of those above, or larger, as when only the last rows are in view.
    private bool Outweighs(int index, bool inAll = false)
    {
        const int LeastRows = 3;
        bool IsSum(int column, char mark)
        {
            double? ValueIn(RawRow row) => UnitText.Read(row[column] ?? "")?.Value(mark);

            List<double> above = [.. rows.Take(index).Select(ValueIn).OfType<double>()];
            double sum = above.Sum();
            return above.Count >= LeastRows
                && ValueIn(rows[index]) is { } total and not 0
                && (SeesAllRows ? Math.Abs(total - sum) <= 0.005 * Math.Abs(total) : total >= above.Sum(Math.Abs));
        }

        int sums = shape.ValueColumns.Count(j => IsSum(j, '.') || IsSum(j, ','));
        return sums > 0 && (inAll ? sums : 2 * sums) >= shape.Values(rows[index]);
    }

    private bool IsLoneText(RawRow row) =>
        row.Filled == 1
        && firstRow.Filled > 1
        && !CellText.IsMissing(row.Label)
        && !CellText.IsValue(row.Label)
        && shape.Values(row) == 0
        && !NumberText.Resembles(row.Label);

    // A sentence falls into several cells at its commas or spaces.
    private bool IsRemark(RawRow row) =>
        IsLoneText(row)
        || (row.Filled > 1 && shape.ValueColumns.Length > 0 && RowShape.IsName(row.Label) && shape.IsWordy(row));

    // A lone word may be a row's name with no values, and SD a state.
    private bool IsSurelyRemark(int index)
    {
        RawRow row = rows[index];
        bool labelsAreValues = CellText.IsValueOrQuantity(firstRow.Label);
        bool isMarked = row.Label.Contains(':', StringComparison.Ordinal) || row.Label[0] is '*' or '†' or '©' or '`';
        bool isPhrase = row.Label.Count(char.IsWhiteSpace) >= (labelsAreValues ? 1 : 3);
        bool followsGap = index > 1 && row.Line - rows[index - 1].Line > rows[1].Line - rows[0].Line;
        if (IsLoneText(row))
        {
            return IsUnique(row) && (isMarked || isPhrase || followsGap || (labelsAreValues && row[0] is not null));
        }

        // With several cells it could be data whose values are NA, unless it has words in their place.
        bool isNoData = shape.Words(row) > 0 || (isMarked && row.Filled < firstRow.Filled);
        return isNoData && (isMarked || isPhrase || followsGap);
    }
}
