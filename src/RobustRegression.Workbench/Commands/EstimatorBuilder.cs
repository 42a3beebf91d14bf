namespace RobustRegression.Workbench;

/// <summary>Turns method names and options into estimators. An option that suits none of the methods is an error, never ignored.</summary>
internal sealed class EstimatorBuilder(Arguments arguments, IHost host)
{
    public Estimator One() => Configure([Named(arguments.Text(OptionTable.Method)?.Trim() ?? "mm")])[0];

    public List<Estimator> Several(IReadOnlyList<Estimator> defaults) =>
        Configure(arguments.Words(OptionTable.Methods)?.ConvertAll(Named) ?? [.. defaults]);

    private Estimator Named(string name)
    {
        if (MethodTable.Find(name) is { } known)
        {
            return known;
        }

        return (host.VariableNames.Contains(name) ? host.ValueOf(name) : null) switch
        {
            Estimator estimator => estimator,
            Loss loss => new MEstimator(loss),
            null => throw new RegressionException(
                $"There is no method {Phrase.Quote(name)}.{Spelling.Hint(name, MethodTable.Names)}"
            ),
            _ => throw new RegressionException(
                $"The variable {Phrase.Quote(name)} holds neither a loss nor an estimator. Make one with Loss.Define."
            ),
        };
    }

    private List<Estimator> Configure(List<Estimator> estimators)
    {
        if (arguments.Has(OptionTable.Tuning) && arguments.Has(OptionTable.Efficiency))
        {
            throw new RegressionException("--tuning and --efficiency both set the loss's constant. Keep one.");
        }

        foreach (Option option in arguments.Given)
        {
            if (SettingFor(option) is not { } apply)
            {
                continue;
            }

            List<Estimator?> changed = estimators.ConvertAll(estimator => apply(estimator));
            if (changed.TrueForAll(estimator => estimator is null))
            {
                throw new RegressionException(
                    $"{option} does not apply to {Phrase.List(estimators.Select(estimator => estimator.Name))}. "
                        + "Leave it out, or choose another method."
                );
            }

            estimators = [.. changed.Zip(estimators, (now, before) => now ?? before)];
        }

        return estimators;
    }

    // Each setting gives the changed estimator, or null for one that it does not apply to.
    private Func<Estimator, Estimator?>? SettingFor(Option option) =>
        option.Name switch
        {
            "--seed" => estimator => estimator with { Seed = arguments.Whole(option) ?? 0 },
            "--covariance" => estimator =>
                WithCovariance(estimator, arguments.Choice<CovarianceKind>(option) ?? default),
            "--bootstrap-samples" => estimator =>
                (arguments.Choice<CovarianceKind>(OptionTable.Covariance) ?? estimator.Covariance)
                == CovarianceKind.Bootstrap
                    ? estimator with
                    {
                        BootstrapSamples = arguments.Whole(option) ?? 0,
                    }
                    : throw new RegressionException("--bootstrap-samples needs --covariance bootstrap. Add that."),
            "--tuning" => estimator => WithTuning(estimator, arguments.Numbers(option) ?? []),
            "--efficiency" => estimator => WithEfficiency(estimator, arguments.Number(option) ?? 0),
            "--scale" => WithScale,
            "--tolerance" => estimator =>
                estimator is IterativeEstimator iterative
                    ? iterative with
                    {
                        Tolerance = arguments.Number(option),
                    }
                    : null,
            "--max-iterations" => estimator =>
                estimator is IterativeEstimator iterative
                    ? iterative with
                    {
                        MaxIterations = arguments.Whole(option) ?? 0,
                    }
                    : null,
            "--tau" => estimator =>
                estimator is QuantileRegression quantile ? quantile with { Tau = arguments.Number(option) ?? 0 } : null,
            "--k" => WithRidgeConstant,
            "--ridge-form" => estimator =>
                estimator is RidgeEstimator ridge
                    ? ridge with
                    {
                        Form = arguments.Choice<RidgeForm>(option) ?? default,
                    }
                    : null,
            "--no-reweight" => estimator => estimator is Lts lts ? lts with { Reweight = false } : null,
            "--starts" => estimator => WithStarts(estimator, arguments.Whole(option)),
            "--omega" => estimator =>
                estimator is Gls gls
                    ? gls with
                    {
                        Omega = new DataSource(arguments, host).Matrix(arguments.Required(option)),
                    }
                    : null,
            "--rho" => estimator => estimator is Gls gls ? gls with { Rho = arguments.Number(option) } : null,
            "--variance" or "--variance-by" => estimator =>
                estimator is FeasibleWls fwls ? fwls with { Variance = Variances() } : null,
            _ => null,
        };

    // In a comparison, a method that the formula does not suit keeps its own. Alone, it says which ones do suit it.
    private Estimator? WithCovariance(Estimator estimator, CovarianceKind kind) =>
        kind == CovarianceKind.Bootstrap || estimator.Formulas.Contains(kind) || arguments.Command.Verb == Verbs.Fit
            ? estimator with
            {
                Covariance = kind,
            }
            : null;

    private static Estimator? WithTuning(Estimator estimator, List<double> constants)
    {
        double Single() =>
            constants is [double only]
                ? only
                : throw new RegressionException(
                    $"--tuning for {estimator.Name} is one number with a decimal point, such as 1.5."
                );

        return estimator switch
        {
            Winsorized winsorized => winsorized with { Share = Single() },
            MMEstimator or MMRidge => WithEfficiency(
                estimator,
                new TukeyLoss(
                    Require.StrictlyBetween(Single(), MScale.Loss.C, 100, "The tuning constant of mm")
                ).Efficiency()
            ),
            _ => WithLoss(estimator, loss => loss switch
                {
                    HampelLoss => constants is [double a, double b, double c]
                        ? new HampelLoss(a, b, c)
                        : throw new RegressionException(
                            $"--tuning for {estimator.Name} is three numbers, such as 2,4,8."
                        ),
                    HuberLoss => new HuberLoss(Single()),
                    TukeyLoss => new TukeyLoss(Single()),
                    AndrewsLoss => new AndrewsLoss(Single()),
                    Mw1Loss => new Mw1Loss(Single()),
                    _ => null,
                }),
        };
    }

    private static Estimator? WithEfficiency(Estimator estimator, double efficiency) =>
        estimator switch
        {
            MMEstimator mm => mm with { Efficiency = efficiency },
            MMRidge ridge => ridge with { Efficiency = efficiency },
            _ => WithLoss(estimator, loss => loss.WithEfficiency(efficiency)),
        };

    private static Estimator? WithLoss(Estimator estimator, Func<Loss, Loss?> change) =>
        estimator switch
        {
            MEstimator m when change(m.Loss) is { } loss => m with { Loss = loss },
            BoundedInfluence bounded when change(bounded.Loss) is { } loss => bounded with { Loss = loss },
            CompoundEstimator compound when change(compound.Loss) is { } loss => compound with { Loss = loss },
            _ => null,
        };

    private static Estimator? WithStarts(Estimator estimator, int? starts) =>
        estimator switch
        {
            Lms lms => lms with { Starts = starts },
            Lts lts => lts with { Starts = starts },
            SEstimator s => s with { Starts = starts },
            MMEstimator mm => mm with { Starts = starts },
            CompoundEstimator compound => compound with { Starts = starts },
            MMRidge ridge => ridge with { Starts = starts },
            _ => null,
        };

    private Estimator? WithScale(Estimator estimator)
    {
        (double? sigma, string? name) = arguments.NumberOrChoice(OptionTable.Scale);
        ScaleRule rule =
            sigma is { } known ? ScaleRule.Fixed(known)
            : name == "mad" ? ScaleRule.Mad
            : ScaleRule.MadZero;
        return estimator switch
        {
            MEstimator m => m with { Scale = rule },
            BoundedInfluence bounded => bounded with { Scale = rule },
            Winsorized winsorized => winsorized with { Scale = rule },
            _ => null,
        };
    }

    private Estimator? WithRidgeConstant(Estimator estimator) =>
        (estimator, arguments.NumberOrChoice(OptionTable.K)) switch
        {
            (RidgeEstimator ridge, ({ } k, _)) => ridge with { K = RidgeConstant.Fixed(k) },
            (RidgeEstimator ridge, (_, "hkb")) => ridge with { K = RidgeConstant.Hkb },
            (RidgeEstimator ridge, (_, "gcv")) => ridge with { K = RidgeConstant.Gcv },
            (MMRidge ridge, (var k, null or "cv")) => ridge with { K = k },
            (RidgeEstimator or MMRidge, _) when arguments.Command.Verb == Verbs.Fit => throw new RegressionException(
                $"--k for {estimator.Name} is a number or {(estimator is MMRidge ? "cv" : "hkb or gcv")}."
            ),
            _ => null,
        };

    private VarianceModel Variances()
    {
        List<string> columns = arguments.List(OptionTable.VarianceBy)?.ConvertAll(name => name.Trim('`')) ?? [];
        return arguments.Choice(OptionTable.Variance) switch
        {
            "squared" => VarianceModel.SquaredResiduals(columns),
            "groups" => columns is [string only]
                ? VarianceModel.Groups(only)
                : throw new RegressionException(
                    "--variance groups needs one column of groups. Name it with --variance-by."
                ),
            _ => VarianceModel.AbsoluteResiduals(columns),
        };
    }
}
