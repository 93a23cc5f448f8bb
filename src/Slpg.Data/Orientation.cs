namespace Slpg.Data;

/// <summary>Without names, only its shape shows whether a table has its variables in rows.</summary>
internal enum Orientation
{
    /// <summary>The options say.</summary>
    Given,

    /// <summary>It is a guess, to be given up unless the table ends with the model's last variable.</summary>
    OnTrial,

    /// <summary>No way round fits exactly, so the user must be told which is taken.</summary>
    Doubtful,
}
