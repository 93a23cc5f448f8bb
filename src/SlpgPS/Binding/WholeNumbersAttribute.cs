namespace SlpgPS.Binding;

/// <summary>For a list of whole numbers. It splits '2,3', which is how a list arrives through pwsh -File.</summary>
internal sealed class WholeNumbersAttribute : WholeNumberAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (Objects.Unwrap(inputData) is string text)
        {
            return base.Transform(engineIntrinsics, text.Split(','));
        }

        return base.Transform(engineIntrinsics, inputData);
    }
}
