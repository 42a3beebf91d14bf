namespace RobustRegression.Workbench;

/// <summary>The least and largest |value| of some numbers, without zeros and gaps.</summary>
internal readonly record struct Magnitudes(double Least, double Largest)
{
    public static Magnitudes Of(IEnumerable<double> values)
    {
        var sizes = new Magnitudes(double.PositiveInfinity, 0);
        foreach (double size in values.Select(Math.Abs).Where(size => size > 0 && double.IsFinite(size)))
        {
            sizes = new Magnitudes(Math.Min(sizes.Least, size), Math.Max(sizes.Largest, size));
        }

        return sizes;
    }

    /// <summary>Whether these lie among the others, give or take a factor.</summary>
    public bool LieWithin(Magnitudes others, double factor) =>
        Least * factor >= others.Least && Largest <= factor * others.Largest;
}
