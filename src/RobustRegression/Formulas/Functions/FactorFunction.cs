namespace RobustRegression;

/// <summary><c>factor(x)</c>: numbers as categories.</summary>
internal sealed class FactorFunction(string name) : FormulaFunction(name)
{
    public override Variable LearnVariable(Call call, TableRows fitted) =>
        new FactorVariable(call, OnlyArgument(call), fitted);
}
