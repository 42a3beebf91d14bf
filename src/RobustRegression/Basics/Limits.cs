namespace RobustRegression;

/// <summary>The sizes past which input is refused, before anything large is allocated.</summary>
internal static class Limits
{
    public const int Columns = 20_000;
    public const int FactorLevels = 1_000;
    public const int FormulaLength = 100_000;
    public const int FormulaNesting = 50;
    public const int Coefficients = 2_000;
    public const int PolynomialDegree = 25;
    public const int OmegaRows = 5_000;

    // Squares and ratios of squares of values within this range stay finite.
    public const double LargestMagnitude = 1e70;

    /// <summary>Refuses work that needs more memory than the process may use.</summary>
    public static void RequireMemory(double bytes, string work, string cure)
    {
        const double Gigabyte = 1 << 30;
        const double NeverTooMuch = 16 << 20;
        if (bytes < NeverTooMuch)
        {
            return;
        }

        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw new RegressionException(
                $"{work} needs about {Phrase.Number(bytes / Gigabyte, 3)} GB of memory, "
                    + $"and this machine allows {Phrase.Number(available / Gigabyte, 3)} GB. {cure}"
            );
        }
    }
}
