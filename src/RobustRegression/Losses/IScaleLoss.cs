namespace RobustRegression;

/// <summary>A bounded loss, which can define an M-scale. χ is its ρ scaled to reach 1.</summary>
internal interface IScaleLoss
{
    /// <summary>Itself, as a loss.</summary>
    Loss Loss => (Loss)this;

    /// <summary>Σχ(u) and Σuχ′(u), with u = r/scale.</summary>
    (double Sum, double Slope) ChiSums(ReadOnlySpan<double> residuals, double scale);
}
