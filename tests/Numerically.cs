namespace RobustRegression;

internal static class Numerically
{
    /// <summary>Each value within a relative tolerance, plus an absolute one for values near zero. NaN matches NaN.</summary>
    public static void Equal(
        IEnumerable<double> expected,
        IEnumerable<double> actual,
        double relative,
        double absolute = 0
    )
    {
        double[] wanted = [.. expected];
        double[] got = [.. actual];
        Assert.Equal(wanted.Length, got.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            bool isClose =
                wanted[i].Equals(got[i]) || Math.Abs(wanted[i] - got[i]) <= relative * Math.Abs(wanted[i]) + absolute;
            Assert.True(isClose, $"Item {i}: expected {wanted[i]:R}, got {got[i]:R}.");
        }
    }

    public static void Equal(double expected, double? actual, double relative, double absolute = 0) =>
        Equal([expected], [actual ?? double.NaN], relative, absolute);
}
