namespace RobustRegression.Tests;

public class LossTests
{
    private static readonly Loss Cauchy = Loss.Define("cauchy", u => Math.Log(1 + u * u) / 2, u => u / (1 + u * u));

    private static readonly Dictionary<string, Loss> Losses = new Loss[]
    {
        new HuberLoss(),
        new TukeyLoss(),
        new HampelLoss(),
        new AndrewsLoss(),
        new Mw1Loss(),
        new LqqLoss(1.4734061, 0.9822707),
        Cauchy.WithEfficiency(0.9),
    }.ToDictionary(loss => loss.Name);

    public static TheoryData<string> Names => [.. Losses.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Psi_is_the_slope_of_rho_and_the_weight_is_psi_over_u(string name)
    {
        const double Step = 1e-6;
        Loss loss = Losses[name];
        for (double u = -11.987; u < 12; u += 0.1)
        {
            if (loss is not Mw1Loss || Math.Abs(u) < 3)
            {
                Numerically.Equal((loss.Rho(u + Step) - loss.Rho(u - Step)) / (2 * Step), loss.Psi(u), 1e-6, 1e-7);
            }

            Numerically.Equal((loss.Psi(u + Step) - loss.Psi(u - Step)) / (2 * Step), loss.PsiPrime(u), 1e-6, 1e-7);
            Numerically.Equal(loss.Psi(u) / u, loss.Weight(u), 1e-12, 1e-15);
        }

        Numerically.Equal(1, loss.Weight(0), 1e-9);
    }

    [Fact]
    public void The_published_constants_follow_from_95_percent_efficiency()
    {
        Assert.Equal(1.345, ((HuberLoss)new HuberLoss(5).WithEfficiency(0.95)).C, 3);
        Assert.Equal(4.68506, ((TukeyLoss)new TukeyLoss(1).WithEfficiency(0.95)).C, 5);
        Assert.Equal(1.339, ((AndrewsLoss)new AndrewsLoss(2).WithEfficiency(0.95)).C, 3);

        // Holland and Welsch (1977) give 2.385 for the Cauchy loss, whose weight is a half there.
        Assert.Equal(0.5, Cauchy.WithEfficiency(0.95).Weight(2.385), 4);
    }

    [Fact]
    public void A_users_loss_fits_like_the_built_in_one()
    {
        Sample sample = Sample.Draw(50, 2, seed: 1).Spoil(0.1, 15);
        Loss own = Loss.Define("mine", new HuberLoss().Rho, u => Math.Clamp(u, -1.345, 1.345));

        RegressionFit fit = sample.Fit(new MEstimator(own));
        RegressionFit builtIn = sample.Fit(new MEstimator(new HuberLoss()));

        Assert.Equal("mine", fit.Method);
        Numerically.Equal(builtIn.Estimates, fit.Estimates, 1e-9);
        Numerically.Equal(builtIn.Errors(), fit.Errors(), 1e-6);
    }

    [Fact]
    public void A_loss_with_a_negative_weight_is_refused_by_name()
    {
        var error = Assert.Throws<RegressionException>(() =>
            Sample.Draw(20, 1, seed: 1).Fit(new MEstimator(Loss.Define("upside down", u => -u * u, u => -u)))
        );
        Assert.Contains("'upside down' gives the weight -1", error.Message, StringComparison.Ordinal);
    }
}
