namespace RobustRegression.Workbench;

/// <summary>Collects what a reader detected, with one sentence for each finding however many columns share it.</summary>
internal sealed class ReadingNotes(Wording word, IEnumerable<string>? earlier = null)
{
    private readonly List<string> sentences = [.. earlier ?? []];
    private readonly List<(string Finding, string Column)> findings = [];

    /// <summary>Doubts, which every fit repeats as warnings.</summary>
    public List<string> Warnings { get; } = [];

    public Wording Word => word;

    /// <summary>The sentences about choices that decide the columns' names.</summary>
    public IReadOnlyList<string> Guesses =>
        sentences.FindAll(sentence =>
            new[] { ReadSettings.Sheet, ReadSettings.Encoding, ReadSettings.HeaderRow }.Any(setting =>
                sentence.Contains(word(setting), StringComparison.Ordinal)
            )
        );

    public void Add(string sentence) => sentences.Add(sentence);

    /// <summary>For a guess, with the setting that overrules it.</summary>
    public void Add(string sentence, Setting setting) => Add($"{sentence} If that is wrong, set {word(setting)}.");

    public void AddIf(bool holds, string finding, string column)
    {
        if (holds)
        {
            findings.Add((finding, column));
        }
    }

    public IReadOnlyList<string> ToList() =>
        [
            .. sentences,
            .. findings
                .GroupBy(each => each.Finding, each => Phrase.Quote(each.Column))
                .Select(group => $"Found {group.Key} in {Phrase.List(group, most: 5)}."),
        ];
}
