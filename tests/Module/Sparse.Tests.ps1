BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # A made-up 10x folder: 1,500 genes in 1,500 cells. Genes 1 to 4 rise together in every third cell.
    $size = 1500
    $random = [random]::new(1)
    $entries = foreach ($cell in 1..$size) {
        foreach ($draw in 1..6) { "$($random.Next(5, $size + 1)) $cell 1" }
        if ($cell % 3 -eq 0) { foreach ($gene in 1..4) { "$gene $cell $($random.Next(3, 6))" } }
    }
    $null = New-Item cells -ItemType Directory
    $heading = '%%MatrixMarket matrix coordinate integer general', "$size $size $($entries.Count)"
    Set-Content cells/matrix.mtx ($heading + $entries)
    Set-Content cells/features.tsv (1..$size).ForEach({ "ID$_`tG$_`tGene Expression" })
    Set-Content cells/barcodes.tsv (1..$size).ForEach({ "cell$_" })
    Copy-Item cells/matrix.mtx counts.mtx
    Set-Content genes.txt (1..$size).ForEach({ "G$_" })
    $fit = @{ Components = 1; NonZero = 4; Log = '*'; Normalize = 'Total' }
    $model = Invoke-SparsePca cells @fit
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Sparse counts' {
    It 'takes the genes of a 10x folder for variables, and its cells for rows' {
        ($model | Get-SlpgLoading).Variable | Sort-Object | Should -Be 'G1', 'G2', 'G3', 'G4'
        (Import-SlpgData cells).Labels[2] | Should -Be 'cell3'
    }

    It 'gives the same model from a bare file with its names, and from a data set' {
        $bare = Invoke-SparsePca counts.mtx -Transpose -VariableName genes.txt @fit
        $piped = Import-SlpgData cells | Invoke-SparsePca @fit
        $bare.Loadings[0] | Should -Be $model.Loadings[0]
        $piped.Loadings[0] | Should -Be $model.Loadings[0]
    }

    It 'saves, scores and reports' {
        $model | Export-SlpgModel model.json
        $outliers = @(Get-SlpgScore cells -Model model.json -OutliersOnly)
        $outliers.Count | Should -BeLessThan 45
        (Import-SlpgModel model.json).Limits.Method | Should -Be 'Quantiles'
        $model | Export-SlpgReport report.html -Data cells
        Get-Content report.html -Raw | Should -Match 'G4'
    }

    It 'takes a column as the weights or the response' {
        $data = Import-SlpgData cells
        $weighted = $data | Invoke-SparsePca -Weight G1 -Components 1 -NonZero 2 -WarningAction Ignore
        $weighted.Observations | Should -Be 500
        $predicting = $data | Invoke-SupervisedPca -Response G1 -VariableCount 3 -WarningAction Ignore
        ($predicting | Get-SlpgLoading).Variable | Sort-Object | Should -Be 'G2', 'G3', 'G4'
    }

    It 'says when the names do not fit' {
        { Import-SlpgData counts.mtx -VariableName a, b } | Should -Throw '*1,500 variables*2 names*'
    }
}
