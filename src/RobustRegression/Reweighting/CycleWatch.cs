namespace RobustRegression;

/// <summary>Notices when rounds return to an earlier point while still moving, by Brent's doubling checkpoints.</summary>
internal sealed class CycleWatch(int width)
{
    // A slowly damped oscillation also comes back close; a true cycle comes back far closer than this share of a step.
    private const double Closeness = 1e-4;

    private readonly double[] checkpoint = new double[width];
    private double leastMovement;

    /// <summary>Whether a cycle has been seen and this round is its calmest, which makes it the best answer.</summary>
    public bool IsCalmestOfCycle(int round, double[] coefficients, double[] step, double movement)
    {
        bool hasReturned = round > 1;
        for (int j = 0; j < width && hasReturned; j++)
        {
            hasReturned =
                Math.Abs(coefficients[j] - checkpoint[j])
                <= Closeness * Math.Abs(step[j]) + 1e-14 * Math.Abs(coefficients[j]);
        }

        if (hasReturned)
        {
            return true;
        }

        // The checkpoint moves at doubling intervals, and in between to each calmer round, so it comes to rest on the calmest.
        if (int.IsPow2(round) || movement < leastMovement * (1 - Closeness))
        {
            coefficients.CopyTo(checkpoint, 0);
            leastMovement = movement;
        }

        return false;
    }
}
