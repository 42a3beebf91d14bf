namespace RobustRegression;

/// <summary>Bad input: data, a formula or a setting. The message is one line that names the cause and the cure.</summary>
public sealed class RegressionException : Exception
{
    /// <summary>Creates the error.</summary>
    public RegressionException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
