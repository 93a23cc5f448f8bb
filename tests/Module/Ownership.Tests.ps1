BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    # Every array that can be reached from an object through its public properties.
    function Get-Array([object] $Value) {
        if ($Value -is [array]) {
            if ($Value.Length -eq 0) {
                return
            }
            , $Value
            if (-not $Value.GetType().GetElementType().IsValueType) {
                foreach ($item in $Value) { Get-Array $item }
            }
        } elseif ($null -ne $Value -and $Value.GetType().Namespace -eq 'Slpg' -and $Value -isnot [enum]) {
            foreach ($property in $Value.PSObject.Properties) { Get-Array $property.Value }
        }
    }

    function Assert-NothingShared([object] $First, [object] $Second) {
        $arrays = [System.Collections.Generic.HashSet[object]]::new()
        Get-Array $First | ForEach-Object { $null = $arrays.Add($_) }
        $arrays.Count | Should -BeGreaterThan 0

        $shared = Get-Array $Second | Where-Object { $arrays.Contains($_) } | ForEach-Object { "[$_]" }
        $shared | Should -BeNullOrEmpty
    }

    $data = Import-SlpgData $Wine
    $covariance = $data | New-CovarianceMatrix -Standardize
    $names = [string[]]$data.Variables.Clone()
    $weights = [double[]](@(0.05) * 13)
    $grid = [int[]](16, 16, 16)
    $start = New-SlpgMatrix 1, 0, 0
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'A result shares no array with' {
    It '<Name>' -ForEach @(
        @{ Name = 'a data set read again'; Given = { $data }; Make = { $data | Import-SlpgData } }
        @{ Name = 'the data of a covariance'; Given = { $data }; Make = { $data | New-CovarianceMatrix } }
        @{ Name = 'the data of a model'; Given = { $data }; Make = { $data | Invoke-SparsePca -Standardize } }
        @{ Name = 'rows as arrays'; Given = { $data }; Make = { $data.Values | Import-SlpgData } }
        @{ Name = 'a covariance made again'; Given = { $covariance }; Make = { $covariance | New-CovarianceMatrix } }
        @{ Name = 'a lone merged part'; Given = { $covariance }; Make = { $covariance | Merge-CovarianceMatrix } }
        @{ Name = 'the covariance of a model'; Given = { $covariance }; Make = { $covariance | Invoke-SparsePca } }
        @{ Name = '-Property'; Given = { , $names }; Make = { Invoke-SparsePca $Wine -Standardize -Property $names } }
        @{ Name = '-Gamma'; Given = { , $weights }; Make = { $covariance | Invoke-L21Pca -Gamma $weights } }
        @{ Name = '-Grid'; Given = { , $grid }; Make = { Invoke-KohnSham $Water -Cell 4 -Cutoff 3 -Grid $grid } }
    ) {
        Assert-NothingShared (& $Given) (& $Make)
    }

    It 'another from the same command: <Name>' -ForEach @(
        @{ Name = 'models'; Make = { $covariance, $covariance | Invoke-L21Pca -Gamma $weights } }
        @{ Name = 'levels'; Make = { $data | Find-SlpgSparsity -Standardize -NonZero 2, 3 -Folds 2 } }
        @{ Name = 'ground states'; Make = { $Water, $Water | Invoke-KohnSham -Cell 4 -Cutoff 3 -Grid $grid } }
    ) {
        $first, $second = & $Make
        Assert-NothingShared $first $second
    }

    It 'its initial point, even if there is nothing to do' {
        $result = Invoke-Slpg { -$_[0, 0] } { New-SlpgMatrix -1, 0, 0 } -InitialPoint $start
        $copy = New-SlpgMatrix $start
        $start[0, 0] = 5

        $result.Solution[0, 0] | Should -Be 1
        $copy[0, 0] | Should -Be 1
    }
}
