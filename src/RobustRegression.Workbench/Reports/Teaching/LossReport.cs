namespace RobustRegression.Workbench;

/// <summary>A loss as its three curves, with least squares for comparison.</summary>
internal static class LossReport
{
    public static Report Of(Loss loss)
    {
        // Far enough to show ψ reach zero, if it does.
        double end = Enumerable
            .Range(1, 200)
            .Select(i => i / 4.0)
            .FirstOrDefault(u => loss.Psi(u) == 0, defaultValue: 0);
        double reach = Math.Max(6, Math.Ceiling(1.25 * end));
        string tail = (Math.Abs(loss.Psi(1e3)) / Math.Abs(loss.Psi(10))) switch
        {
            _ when end > 0 => "Far outliers get no weight at all, so the fit depends on where it starts.",
            > 2 => "ψ keeps growing, so one far outlier can move the fit without limit.",
            < 0.5 => "ψ falls back towards zero, so far outliers hardly count, and the fit depends on where it starts.",
            _ => "ψ is bounded, so an outlying response has a limited pull.",
        };
        Plot Panel(
            string title,
            string label,
            Func<double, double> curve,
            Func<double, double> leastSquares,
            double within
        )
        {
            Plot plot = new Plot(title, "u = residual / scale", label)
                .Curve(leastSquares, -within, within, "least squares", dashed: true)
                .Curve(curve, -reach, reach, loss.Name);
            return plot with
            {
                Series = [plot.Series[0] with { Colour = Palette.Grey }, plot.Series[1] with { Colour = Palette.Blue }],
            };
        }

        // Least squares is drawn only as far as it stays on the scale of the loss.
        double tallest = Enumerable.Range(0, 101).Max(i => Math.Abs(loss.Psi(reach * i / 100)));
        return new Report(
            $"Loss: {loss.Describe()}",
            null,
            [
                new Paragraph(
                    $"On normal errors this loss has {Numerals.Percent(loss.Efficiency())} of the efficiency of "
                        + $"least squares. {tail}"
                ),
                new Panels(() =>
                    [
                        Panel(
                            "ρ: what a residual costs",
                            "ρ(u)",
                            loss.Rho,
                            u => u * u / 2,
                            Math.Min(reach, Math.Sqrt(2.5 * Math.Abs(loss.Rho(reach))))
                        ),
                        Panel("ψ: how hard it pulls", "ψ(u)", loss.Psi, u => u, Math.Min(reach, 1.6 * tallest)),
                        Panel("w: the weight that it gets", "w(u)", loss.Weight, _ => 1, reach).HorizontalGuide(0),
                    ]
                ),
            ]
        );
    }
}
