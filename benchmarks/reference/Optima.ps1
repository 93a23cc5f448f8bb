# Whether the default search reaches the known optima, ignores the order of the columns, and gains from every count.

# The reference variances have seven or more digits.
$referencePrecision = 1e-6

# A refit stops at a tolerance, so two fits of one support can differ by this share.
$refitPrecision = 1e-8

$matrices = 'pitprops.csv', 'communities.csv', 'arrhythmia.csv'
$covariances = @{}

function Get-Covariance([string] $Data) {
    $path = "$DataPath/data/$Data"
    $isMatrix = $Data -in $matrices
    $covariances[$Data] ??= $isMatrix ? (Import-CovarianceMatrix $path) : (New-CovarianceMatrix $path -Standardize)
    $covariances[$Data]
}

function Invoke-Fit([object] $Source, [int] $Components, [string] $Option, [double] $Value, [object] $From) {
    $command = $Option -eq 'VariableCount' ? 'Invoke-L21Pca' : 'Invoke-SparsePca'
    $options = @{ Components = $Components; $Option = $Value; WarningAction = 'Ignore' }
    if ($From) {
        $options.InitialPoint = $From
    }
    $Source | & $command @options
}

function Test-Optimum([object] $Case) {
    $components = $Case.components ?? 1
    $known = $Case.optimum ?? $Case.bestKnown
    $model = Invoke-Fit (Get-Covariance $Case.data) $components NonZero $Case.count
    $variance = $model.ExplainedVariance * $model.Variables.Count
    $conditions = [ordered]@{
        'count'        = ($model.Components.NonZero | Measure-Object -Maximum).Maximum -le $Case.count
        'reached'      = $variance -ge $known - $referencePrecision
        'not above it' = -not $Case.optimum -or $variance -le $known + $referencePrecision
    }
    [pscustomobject]@{
        'Data'                  = $Case.data
        'p'                     = $components
        '-NonZero'              = $Case.count
        'Variance'              = '{0:F6}' -f $variance
        'Optimum or best known' = '{0:F6}' -f $known
        'Passed'                = Confirm-Case "$($Case.data), $components x $($Case.count)" $conditions
    }
}

function Test-ColumnOrder([string] $Data, [int] $Components, [string] $Option, [double] $Value) {
    $rows = (Import-SlpgData "$DataPath/data/$Data").Values
    $order = 0..($rows[0].Count - 1) | Get-Random -Count $rows[0].Count -SetSeed 1

    # Plain arrays are named by place, so the names cannot help.
    [double[][]] $shuffledRows = foreach ($row in $rows) { , [double[]] $row[$order] }
    $plain = Invoke-Fit (New-CovarianceMatrix -InputObject $rows -Standardize) $Components $Option $Value
    $shuffled = Invoke-Fit (New-CovarianceMatrix -InputObject $shuffledRows -Standardize) $Components $Option $Value
    $differences = foreach ($j in 0..($Components - 1)) {
        Get-LargestDifference $plain.Loadings[$j][$order] $shuffled.Loadings[$j]
    }
    $largest = ($differences | Measure-Object -Maximum).Maximum
    [pscustomobject]@{
        'Shuffled data'               = $Data
        'p'                           = $Components
        'Option'                      = "-$Option $Value"
        'Largest change of a loading' = $largest
        'Passed'                      = Confirm-Case "$Data shuffled, -$Option" @{ 'same bits' = $largest -eq 0 }
    }
}

# The search is not exhaustive. The manual allows a few small dips, only where components must share variables, and
# promises that a start from the sparser model mends them.
$largestDip = 0.0006
$mostDips = 2
$allDips = [System.Collections.Generic.List[object]]::new()

function Test-Sweep([string] $Data, [int] $Components, [string] $Option, [int[]] $Counts) {
    $covariance = Get-Covariance $Data
    $before = $null
    $dips = foreach ($count in $Counts) {
        $model = Invoke-Fit $covariance $Components $Option $count
        $least = $before.ExplainedVariance * (1 - $refitPrecision)
        if ($model.ExplainedVariance -lt $least) {
            $grown = Invoke-Fit $covariance $Components $Option $count -From $before
            [pscustomobject]@{
                Count     = $count
                Share     = 1 - $model.ExplainedVariance / $before.ExplainedVariance
                IsCrowded = $Option -ne 'VariableCount' -and $before.NonZero -gt $model.Variables.Count
                IsMended  = $grown.ExplainedVariance -ge $least
            }
        }
        $before = $model
    }
    $allDips.AddRange(@($dips))
    $conditions = [ordered]@{
        'small'   = -not ($dips | Where-Object Share -GT $largestDip)
        'crowded' = -not ($dips | Where-Object -Not IsCrowded)
        'mended'  = -not ($dips | Where-Object -Not IsMended)
        'few'     = $allDips.Count -le $mostDips
    }
    [pscustomobject]@{
        'Data'    = $Data
        'p'       = $Components
        'Sweep'   = "-$Option $($Counts[0]) to $($Counts[-1])"
        'Dips at' = ($dips | ForEach-Object { '{0} ({1:0.000%})' -f $_.Count, $_.Share }) -join ', '
        'Passed'  = Confirm-Case "$Data, $Components components, -$Option" $conditions
    }
}

$optima = Get-Reference reference/optima.json
foreach ($case in $optima.oneComponent + $optima.severalComponents) {
    Test-Optimum $case
}

foreach ($data in 'wdbc.csv', 'golub.csv') {
    Test-ColumnOrder $data 5 NonZero 10
    Test-ColumnOrder $data 5 TotalNonZero 40
    Test-ColumnOrder $data 5 VariableCount 20
    Test-ColumnOrder $data 2 KeepVariance 0.3
    Test-ColumnOrder $data 5 Gamma 0.005
}

Test-Sweep pitprops.csv 6 TotalNonZero (6..78)
Test-Sweep pitprops.csv 6 NonZero (1..13)
Test-Sweep pitprops.csv 3 VariableCount (3..13)
Test-Sweep wine.csv 3 TotalNonZero (3..39)
Test-Sweep wine.csv 5 NonZero (1..13)
Test-Sweep wine.csv 3 VariableCount (3..13)
Test-Sweep wdbc.csv 5 TotalNonZero (5..60)
Test-Sweep wdbc.csv 5 NonZero (1..30)
Test-Sweep wdbc.csv 3 VariableCount (3..30)
Test-Sweep communities.csv 3 TotalNonZero (3..50)
Test-Sweep communities.csv 3 NonZero (1..30)
Test-Sweep communities.csv 3 VariableCount (3..30)
Test-Sweep golub.csv 3 TotalNonZero (3..30)
Test-Sweep golub.csv 3 NonZero (1..20)
Test-Sweep golub.csv 3 VariableCount (3..20)
