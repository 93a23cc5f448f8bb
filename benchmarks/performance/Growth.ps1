# How time and memory grow with the table. Each fit has a process of its own, so that the peak memory is its own.

$sizes = @(
    @{ Rows = 1000000; Variables = 50; Components = 10 }
    @{ Rows = 10000000; Variables = 50; Components = 10 }
    @{ Rows = 200; Variables = 5000; Components = 10 }
    @{ Rows = 2000; Variables = 5000; Components = 10 }
    @{ Rows = 120; Variables = 50000; Components = 10 }
    @{ Rows = 200; Variables = 50000; Components = 10 }
    @{ Rows = 200; Variables = 500000; Components = 10 }
    @{ Rows = 200; Variables = 5000; Components = 100 }
    @{ Rows = 10000; Variables = 10000; Components = 10 }
    @{ Rows = 120; Variables = 50000; Components = 5; NonZero = 50 }
    @{ Rows = 120; Variables = 50000; Components = 5; NonZero = 50; WithLimits = 1 }
    @{ Rows = 200; Variables = 500000; Components = 5; NonZero = 50 }
)

$measureHost = {
    param([string] $Path)
    $null = Invoke-SparsePca $Path -Standardize -Gamma 0.1
    [System.Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
}

$measureFit = {
    param([string] $Path, [int] $Components, [string] $Option, [double] $Value, [int] $WithLimits)
    $options = @{ Components = $Components; $Option = $Value; MaxIterations = 60; WarningAction = 'Ignore' }
    $total = Measure-Command {
        $model = New-CovarianceMatrix $Path -Standardize | Invoke-SparsePca @options
        if ($WithLimits) {
            $null = $model.Limits
        }
    }
    $steps = foreach ($iteration in 1..$model.Iterations) {
        $model.Trace[$iteration].Seconds - $model.Trace[$iteration - 1].Seconds
    }
    $sortedSteps = @($steps | Sort-Object)
    ConvertTo-Json @{
        PeakBytes  = [System.Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
        Seconds    = $total.TotalSeconds
        MedianStep = $sortedSteps[[Math]::Floor($sortedSteps.Count / 2)]
    }
}

$hostBytes = Invoke-Fresh $measureHost "$Root/examples/data/wine.csv"
foreach ($size in $sizes) {
    $option = $size.NonZero ? 'NonZero' : 'Gamma'
    $value = $size.NonZero ?? 0.05 / [Math]::Sqrt($size.Variables)
    $fit = Use-Table -Rows $size.Rows -Columns $size.Variables -Use {
        param([string] $File)
        Invoke-Fresh $measureFit $File, $size.Components, $option, $value, ([int]$size.WithLimits)
    }
    $dataBytes = 8.0 * $size.Rows * $size.Variables
    $request = $size.NonZero ? "-NonZero $value" : '-Gamma'
    [pscustomobject]@{
        'Rows × variables'              = '{0:N0} × {1:N0}' -f $size.Rows, $size.Variables
        'p'                             = $size.Components
        'Fit'                           = $size.WithLimits ? "$request, with limits" : $request
        'Read and fit'                  = Format-Time $fit.Seconds
        'An iteration'                  = $size.NonZero ? '' : (Format-Time $fit.MedianStep)
        'Data, MB'                      = '{0:N0}' -f ($dataBytes / 1e6)
        'Peak, MB'                      = '{0:N0}' -f ($fit.PeakBytes / 1e6)
        'Peak less the host, over data' = '{0:0.00}' -f (($fit.PeakBytes - $hostBytes) / $dataBytes)
    }
}
