namespace RobustRegression;

/// <summary>How a reader made a column from cells of text. It lets new rows be read as the fitted ones were.</summary>
internal abstract record ColumnOrigin
{
    /// <summary>The fresh column under the fitted one's conventions. What does not fit becomes its fault.</summary>
    public abstract Column ReadLike(Column fresh, Column fitted, CancellationToken cancellation);
}
