namespace RobustRegression.Workbench;

/// <summary>Settles whether the points and commas in a column of numbers mark decimals or thousands.</summary>
/// <param name="cells">The column.</param>
/// <param name="numbers">The reading of each of its distinct texts.</param>
/// <param name="file">What is known of its file.</param>
/// <param name="notes">Receives what was assumed.</param>
internal sealed class DecimalMarks(
    CellTally cells,
    Dictionary<string, NumberText> numbers,
    ColumnReading file,
    ReadingNotes notes
)
{
    // A mark in the wrong role changes a number 1,000 times, so a gap of ten is still wide.
    private const double WideGap = 10;

    // So many cells like 1,788 outweigh a single one like 2.12.
    private const int LeastToOutvote = 3;

    // The first text that is a number under both marks, but not the same one.
    private readonly string? ambiguous = numbers.FirstOrDefault(pair => pair.Value.IsAmbiguous).Key;

    private char AmbiguousMark => numbers[ambiguous ?? ""].Text.Contains(',', StringComparison.Ordinal) ? ',' : '.';

    /// <summary>The marks that some of a column's cells prove, if it is a column of numbers.</summary>
    public static IEnumerable<char> ProvenBy(List<NumberText?> cells)
    {
        List<NumberText> numbers = [.. cells.OfType<NumberText>()];
        List<char> proofs = [.. numbers.Select(number => number.ProvenMark).OfType<char>()];
        bool mayBeSlip =
            proofs is [char only]
            && numbers.Count(number => number.IsAmbiguous && number.IsGrouped(only)) >= LeastToOutvote;
        return 2 * numbers.Count < cells.Count || mayBeSlip ? [] : proofs;
    }

    /// <summary>The decimal mark, or null if nothing settles it.</summary>
    public char? Choose(Column? fitted)
    {
        char? proven =
            file.Options.DecimalMark
            ?? Votes.Commonest(numbers.Values.Select(number => number.ProvenMark))
            ?? file.FileMark;
        if (ambiguous is null || file.Options.DecimalMark is not null)
        {
            return proven ?? '.';
        }

        char? own = proven ?? Assumed(ambiguous);
        if (fitted is null || ColumnReading.Of(fitted) is not { Mark: { } inherited } old || inherited == own)
        {
            return own;
        }

        bool wasShown = old.MarksShown.Contains(AmbiguousMark, StringComparison.Ordinal);
        if (wasShown && proven is null)
        {
            return inherited;
        }

        // The two tables are written differently, and the size of the fitted values may tell how.
        bool fitsWithPoint = Fits(fitted, '.');
        return fitsWithPoint != Fits(fitted, ',') ? (fitsWithPoint ? '.' : ',')
            : own is null ? inherited
            : wasShown ? null
            : proven;
    }

    /// <summary>Whether the ambiguous cells, read with this mark, are about as large as the fitted values.</summary>
    public bool Fits(Column fitted, char mark) =>
        fitted.Kind == ColumnKind.Number
        && Magnitudes
            .Of(numbers.Values.Where(number => number.IsAmbiguous).Select(number => number.Value(mark)))
            .LieWithin(Magnitudes.Of(fitted.Values), WideGap);

    public Column Unsettled(Column? fitted) =>
        cells.Faulty(
            cell => cell == ambiguous,
            "which could have a decimal mark or a thousands separator. "
                + (
                    ColumnReading.Of(fitted)?.Mark is null
                        ? $"Settle it with {notes.Word(ReadSettings.Point)} or {notes.Word(ReadSettings.Comma)}."
                        : "Write the new rows with the fitted data's decimal mark and no thousands separator."
                )
        );

    /// <summary>
    /// Doubts a column like 1,788 and 2.124, where the mark makes some cells 1,000 times larger than the rest and
    /// nothing else shows thousands separators. A slip is likely unless the large cells could well be outliers.
    /// </summary>
    public (string? Doubt, bool IsLikely) Stray(char mark)
    {
        if (ambiguous is null)
        {
            return default;
        }

        char other = mark == '.' ? ',' : '.';
        bool Has(string cell, char letter) =>
            numbers.TryGetValue(cell, out NumberText number) && number.Text.Contains(letter, StringComparison.Ordinal);

        List<string> readable = [.. numbers.Keys.Where(cell => !double.IsNaN(numbers[cell].Value(mark)))];
        List<string> grouped = readable.FindAll(cell => Has(cell, other));
        List<string> fractions = readable.FindAll(cell => Has(cell, mark));
        if (grouped.Count == 0 || !grouped.TrueForAll(cell => numbers[cell].IsAmbiguous))
        {
            return default;
        }

        Magnitudes SizesOf(IEnumerable<string> texts) => Magnitudes.Of(texts.Select(cell => numbers[cell].Value(mark)));

        if (fractions.Count == 0)
        {
            return (DoubtAmongWholeNumbers(grouped, [.. readable.Except(grouped)], mark, other), false);
        }

        int withThreeDecimals = fractions.Count(cell => numbers[cell].Text is [.., '.' or ',', _, _, _]);
        bool standApart = SizesOf(grouped).Least > WideGap * SizesOf(numbers.Keys.Except(grouped)).Largest;
        bool lookAlike = 2 * withThreeDecimals > fractions.Count || (withThreeDecimals > 0 && standApart);
        if (!lookAlike && !standApart)
        {
            return default;
        }

        (List<string> fewer, List<string> more) =
            grouped.Count <= fractions.Count ? (grouped, fractions) : (fractions, grouped);
        string? doubt = cells.Blame(
            cell => cell == fewer[0],
            $"but also {Phrase.Quote(more[0])}, so one mark may be a slip that changes a value 1,000 times. "
                + "Write them with one decimal mark and no thousands separator."
        );
        bool isOutvoted = fractions.Count == 1 && grouped.Count >= LeastToOutvote && file.FileMark != mark;
        return (doubt, lookAlike || isOutvoted);
    }

    /// <summary>What the column showed, for rows that are read like it later.</summary>
    public ColumnReading Reading(char mark)
    {
        bool IsShown(char letter) =>
            numbers.Values.Any(number => number.Text.Contains(letter, StringComparison.Ordinal));

        string shown = string.Concat(".,".Where(IsShown));
        return file with
        {
            Mark = shown.Length > 0 ? mark : file.Mark,
            MarksShown = shown,
            IsGuess = ambiguous is not null && numbers.Values.All(number => number.ProvenMark is null),
        };
    }

    // A lone 19.500 among 11 to 67 would be one of them under the other mark.
    private string? DoubtAmongWholeNumbers(List<string> grouped, List<string> whole, char mark, char other)
    {
        const int WholeToEachGrouped = 8;
        var sizes = Magnitudes.Of(whole.Select(cell => numbers[cell].Value(mark)));
        bool BelongsThere(string cell) =>
            Math.Abs(numbers[cell].Value(mark)) > WideGap * sizes.Largest
            && Magnitudes.Of([numbers[cell].Value(other)]).LieWithin(sizes, 1);

        return whole.Count >= WholeToEachGrouped * grouped.Count && grouped.TrueForAll(BelongsThere)
            ? cells.Blame(
                cell => cell == grouped[0],
                $"which was read as {Phrase.Number(numbers[grouped[0]].Value(mark))}, far beyond the other rows. "
                    + "If its mark is a slip, write it with the file's decimal mark."
            )
            : null;
    }

    // Nothing proves the mark. Commas between cells go with decimal points, and semicolons with decimal commas.
    private char? Assumed(string example)
    {
        bool hasComma = AmbiguousMark == ',';
        char? mark = file.Separator switch
        {
            ',' => '.',
            ';' => hasComma ? ',' : null,
            _ => hasComma ? null : '.',
        };
        if (mark is { } assumed && (hasComma || file.Separator != ','))
        {
            string value = Phrase.Number(numbers[example].Value(assumed));
            notes.Add(
                $"In {Phrase.Quote(cells.Name)}, {Phrase.Quote(example)} was read as {value}.",
                ReadSettings.DecimalMark
            );
        }

        return mark;
    }
}
