namespace RobustRegression;

/// <summary>What a column holds, which decides how a formula codes it.</summary>
public enum ColumnKind
{
    /// <summary>Numbers, used as they are.</summary>
    Number,

    /// <summary>Text, used as a treatment-coded factor.</summary>
    Text,

    /// <summary>True or false, used as a factor with the levels FALSE and TRUE.</summary>
    Boolean,

    /// <summary>Dates and times, used as days since 1970-01-01.</summary>
    Date,
}
