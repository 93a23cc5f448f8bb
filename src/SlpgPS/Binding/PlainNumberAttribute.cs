namespace SlpgPS.Binding;

/// <summary>
/// Makes a numeric parameter refuse text such as '0,5', which PowerShell would read as 5. A list is copied, so that no
/// result can keep the caller's array. Every numeric parameter has this attribute or one that derives from it.
/// </summary>
internal class PlainNumberAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null)
        {
            return null;
        }

        try
        {
            return Arguments.IsList(inputData) ? Arguments.Items(inputData).Select(Read).ToArray() : Read(inputData);
        }
        catch (SlpgException error)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }

    protected virtual double Read(object? value) => Arguments.Number(value);
}
