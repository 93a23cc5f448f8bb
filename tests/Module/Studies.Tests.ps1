BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $cultivars = "$Root/examples/data/wine-cultivars.csv"
    $rows = Import-Csv $cultivars
    $fit = @{ Standardize = $true; NonZero = 4 }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Weights and adjustment' {
    It 'reach <_>' -ForEach 'Invoke-SparsePca', 'Invoke-L21Pca', 'Find-SlpgSparsity', 'New-CovarianceMatrix' {
        $result = & $_ $cultivars -Weight proline -AdjustFor cultivar -Standardize -WarningAction Ignore
        $result = $_ -like 'Find*' ? $result[0].Model : $result

        $result.Adjustment.Batches | Should -Be 'class_1', 'class_2', 'class_3'
        [int] $result.EffectiveObservations | Should -Be 151
        $result.Variables | Should -Not -Contain proline
    }

    It 'come back from a job and from a file, also on wide data' {
        $wide = $rows[0..4 + 60..65] | New-CovarianceMatrix -Weight alcohol -AdjustFor cultivar, hue -Standardize
        $model = $wide | Invoke-SparsePca -NonZero 3 -Components 1
        $expected = $rows | Get-SlpgScore -Model $model -WarningAction Ignore
        $model | Export-SlpgModel adjusted.json
        $refit = Copy-AsRemote $wide | Invoke-SparsePca -NonZero 3 -Components 1

        foreach ($copy in (Copy-AsRemote $model), 'adjusted.json', $refit) {
            $scores = $rows | Get-SlpgScore -Model $copy -WarningAction Ignore
            Get-Distance $scores.PC1 $expected.PC1 | Should -BeLessThan 1e-9
            Get-Distance $scores[0].ResidualLimit $expected[0].ResidualLimit | Should -BeLessThan 1e-6
        }
    }

    It 'still open from version 3 of the files' {
        $model = Import-CovarianceMatrix "$Samples/covariance-v3.json" | Invoke-SparsePca -NonZero 4
        $expected = Get-SlpgScore $cultivars -Model $model -ScoresOnly

        $scores = Get-SlpgScore $cultivars -Model "$Samples/model-v3.json" -ScoresOnly
        Get-Distance $scores.First $expected.PC1 | Should -BeLessThan 1e-6
    }

    It 'are not options of scoring, and come too late for a covariance' {
        $options = (Get-Command Get-SlpgScore).Parameters.Keys
        $options -match '^(Weight|AdjustFor|Normalize|Difference)$' | Should -BeNullOrEmpty
        { New-CovarianceMatrix $Wine | Invoke-SparsePca -Weight ash } | Should -Throw '*-Weight does not apply*'
    }

    It 'warn of batches that are numbered' {
        $numbered = $rows | Select-Object *, @{ Name = 'batch'; Expression = { $_.cultivar -replace '\D' } }

        Get-Warning { $numbered | Invoke-SparsePca @fit -AdjustFor batch } | Should -Match '-Category too'
        $model = $numbered | Invoke-SparsePca @fit -AdjustFor batch -Category batch
        $byWords = $rows | Invoke-SparsePca @fit -AdjustFor cultivar
        Get-Distance $model.Loadings $byWords.Loadings | Should -BeLessThan 1e-9
        Get-Warning { $numbered | Get-SlpgScore -Model $model } | Should -BeNullOrEmpty
    }

    It 'rebuild a row with its batch' {
        $model = Invoke-SparsePca $cultivars -AdjustFor cultivar -Standardize -Components 13 -Gamma 0

        Get-Distance (Get-SlpgScore $cultivars -Model $model -Rebuild).proline $rows.proline | Should -BeLessThan 1e-6
    }
}

Describe 'Groups' {
    It 'each get the model of their own rows, prepared alone' {
        $interleaved = $rows | Sort-Object magnesium -Stable
        $options = $fit + @{ Difference = 'hue'; WarningAction = 'Ignore' }
        $models = $interleaved | Invoke-SparsePca @options -GroupBy cultivar | Sort-Object Group
        $piped = $interleaved | Group-Object cultivar | Invoke-SparsePca @options

        $models.Group | Should -Be 'class_1', 'class_2', 'class_3'
        $piped.Group | Should -Be $models.Group
        $alone = $interleaved | Where-Object cultivar -EQ class_2 | Invoke-SparsePca @options
        Get-Distance $models[1].Loadings $alone.Loadings | Should -Be 0
        Get-Distance $piped[1].Loadings $alone.Loadings | Should -Be 0
    }

    It 'go on past one that fails' {
        $quietly = @{ ErrorVariable = 'errors'; ErrorAction = 'SilentlyContinue' }
        $models = $rows[0..130] | Invoke-SparsePca @fit -GroupBy cultivar @quietly

        $models.Group | Should -Be 'class_1', 'class_2'
        $errors | Should -HaveCount 1
        $errors[0].TargetObject | Should -Be 'class_3'
        "$errors" | Should -Match "Group 'class_3' has no model.*two rows"
    }

    It 'work on a data set, on a path and on a supervised fit' {
        $data = Import-SlpgData $cultivars
        $grouped = @{ GroupBy = 'cultivar'; WarningAction = 'Ignore' }
        ($data | Find-SlpgSparsity -Standardize -NonZero 2 @grouped).Group | Should -HaveCount 3
        ($data | Invoke-SupervisedPca -Response hue @grouped).Observations | Should -Be 59, 71, 48
    }
}

Describe 'Order, signs and names' {
    BeforeAll { $model = Invoke-SparsePca $Wine @fit -Components 3 }

    It 'follow an earlier model' {
        $earlier = $model | Edit-SlpgModel -Flip 2 -ComponentName A, B, C
        $earlier.Loadings[0], $earlier.Loadings[2] = $earlier.Loadings[2], $earlier.Loadings[0]

        $aligned = Invoke-SparsePca $Wine @fit -AlignTo $earlier

        $aligned.Components.Name | Should -Be 'A', 'B', 'C'
        Get-Distance $aligned.Loadings $earlier.Loadings | Should -Be 0
        $aligned.ExplainedVariance | Should -Be $model.ExplainedVariance
        Get-Distance $aligned.ReconstructedVariance $model.ReconstructedVariance | Should -BeLessThan 1e-12
        $before, $after = (Get-SlpgScore $Wine -Model $model), (Get-SlpgScore $Wine -Model (Copy-AsRemote $aligned))
        Get-Distance $after.B ($before.PC2 | ForEach-Object { - $_ }) | Should -BeLessThan 1e-12
        Get-Distance $after.TSquared $before.TSquared | Should -BeLessThan 1e-10
        Get-Distance $after.Residual $before.Residual | Should -BeLessThan 1e-10
    }

    It 'warn of a partner that is nothing like it' {
        $other = Invoke-SparsePca $Wine -Standardize -Property hue, magnesium, malic_acid -NonZero 1
        Get-Warning { Invoke-SparsePca $Wine @fit -AlignTo $other } | Should -Match 'little similarity'
    }

    It 'leave the given model as it was, and show in every table' {
        $named = $model | Edit-SlpgModel -ComponentName @{ PC2 = 'Full bodied' }

        $model.Components.Name | Should -Be 'PC1', 'PC2', 'PC3'
        [object]::ReferenceEquals($named.Scale, $model.Scale) | Should -BeFalse
        $views = $named, $named.Components, ($named | Get-SlpgLoading), ($named | Get-SlpgLoading -Wide)
        $views += , (Get-SlpgScore $Wine -Model $named)
        $views | ForEach-Object { $_ | Out-String | Should -Match 'Full bodied' }
    }

    It 'refuse <Names>' -ForEach @{ Names = 'a', 'A' }, @{ Names = 'Residual' }, @{ Names = 'a', 'b', 'c', 'd' } {
        { $model | Edit-SlpgModel -ComponentName $Names } | Should -Throw '*-ComponentName*'
    }

    It 'come with correlations and reliabilities that the rows bear out' {
        $loadings = $model | Get-SlpgLoading -Component 1 -Correlation
        $scored = Get-SlpgScore $Wine -Model $model -ScoresOnly -KeepProperty *
        $correlations = ($scored | New-CovarianceMatrix -Property (@('PC1') + $loadings.Variable) -Standardize).Values

        Get-Distance $loadings.Correlation $correlations[0][1..4] | Should -BeLessThan 1e-10
        $amongItems = $correlations[1..4] | ForEach-Object { $_[1..4] }
        $ofSum = ($amongItems | ForEach-Object { [Math]::Abs($_) } | Measure-Object -Sum).Sum
        Get-Distance $loadings[0].Reliability (4 / 3 * (1 - 4 / $ofSum)) | Should -BeLessThan 1e-10
    }
}

Describe "A data set's rows" {
    BeforeAll { $data = Import-SlpgData $cultivars -Log proline }

    It 'are prepared, and can be filtered and exported' {
        $data.Rows | Where-Object cultivar -EQ class_3 | Export-Csv third.csv

        (Import-Csv third.csv)[0].PSObject.Properties.Name | Should -Be (@('cultivar') + $data.Variables)
        (Copy-AsRemote $data).Rows[0].proline | Should -Be ([Math]::Log(1066))
        $data | Out-String | Should -Match 'Rows \| Select-Object -First'
    }

    It 'bring their preparation to a fit, and are not prepared twice' {
        $model = $data.Rows | Select-Object -First 120 | Invoke-SparsePca @fit
        $direct = $rows[0..119] | Invoke-SparsePca @fit -Log proline

        $expected = (Get-SlpgScore $cultivars -Model $direct).Residual
        Get-Distance (Get-SlpgScore $cultivars -Model $model).Residual $expected | Should -BeLessThan 1e-9
        Get-Distance ($data.Rows | Get-SlpgScore -Model $model).Residual $expected | Should -BeLessThan 1e-9
        { $data.Rows[0..50] + $rows[51..99] | Invoke-SparsePca } | Should -Throw '*in the same way*'
    }
}

Describe 'Remembered options' {
    BeforeAll {
        $values = (Import-SlpgData $Wine).Values
        Set-Content plain.csv ($values | ForEach-Object { $_ -join ',' })
        Set-Content turned.csv (0..12 | ForEach-Object { $j = $_; ($values | ForEach-Object { $_[$j] }) -join ',' })
        $model = Invoke-SparsePca turned.csv -Transpose @fit
        $expected = (Get-SlpgScore turned.csv -Model $model).PC1
    }

    It 'give way to the shape of a file without names, and to an option' {
        $expected | Should -HaveCount 178
        Get-Distance (Get-SlpgScore plain.csv -Model $model).PC1 $expected | Should -Be 0
        Set-Content square.csv (Get-Content plain.csv -First 13)
        Get-Distance (Get-SlpgScore square.csv -Model $model -Transpose:$false).PC1 $expected[0..12] | Should -Be 0
    }

    It 'warn if neither way round fits' {
        Set-Content longer.csv ((Get-Content turned.csv) + (Get-Content turned.csv -First 2))
        Get-Warning { Get-SlpgScore longer.csv -Model $model } | Should -Match 'either way round'
    }

    It 'take what a piped row leaves out for zero' {
        $baskets = 1..40 | ForEach-Object { @{ "item$($_ % 3)" = $_; "item$(3 + $_ % 2)" = 1 } }
        $zeros = $baskets | Invoke-SparsePca -Missing Zero -Standardize -NonZero 2

        $together = ($baskets | Get-SlpgScore -Model $zeros).Residual
        Get-Distance $together ($baskets | ForEach-Object { $_ | Get-SlpgScore -Model $zeros }).Residual | Should -Be 0
    }
}

Describe 'Charts' {
    It 'draw correlations, an ellipse for each group, and the names of outliers' {
        $named = $rows | Select-Object @{ Name = 'id'; Expression = { "wine$($_.proline)" } }, *
        $model = $named | Invoke-SparsePca @fit -ExcludeProperty cultivar
        $model | Export-SlpgChart biplot.svg -Data $named -ColorBy cultivar

        $svg = Get-Content -Raw biplot.svg
        $svg | Should -Match 'correlations[\s\S]*ellipse'
        [regex]::Matches($svg, '<polygon points="(\S+ ){50}') | Should -HaveCount 3
        $svg | Should -Match ($named | Get-SlpgScore -Model $model -OutliersOnly -WarningAction Ignore)[0].Label
    }

    It 'draw the loadings of a spectrum along its wavelengths' {
        $spectra = 1..20 | ForEach-Object {
            $row = [ordered]@{}
            foreach ($nm in 850..909) { $row["nm$nm"] = [Math]::Sin($_ * $nm / 500) }
            $row
        }
        $model = $spectra | Invoke-SparsePca -NonZero 8 -WarningAction Ignore
        $model | Export-SlpgChart spectrum.svg Spectrum
        $model | Export-SlpgReport spectrum.html

        Get-Content -Raw spectrum.svg | Should -Match '>880<'
        Get-Content -Raw spectrum.html | Should -Match 'Loadings along the variables'
    }
}

Describe 'Doubts about the limits' {
    BeforeAll {
        $skewed = "$Root/examples/data/wdbc.csv"
        $model = Invoke-SparsePca $skewed @fit
    }

    It 'are for those who ask about outliers' {
        Get-Warning { Get-SlpgScore $skewed -Model $model } | Should -BeNullOrEmpty
        Get-Warning { $model | Export-SlpgChart scores.svg Scores -Data $skewed } | Should -BeNullOrEmpty
        Get-Warning { Get-SlpgScore $skewed -Model $model -OutliersOnly } | Should -Match 'false alarms'
        $model | Export-SlpgReport doubt.html -Data $skewed
        Get-Content -Raw doubt.html | Should -Match 'false alarms'
    }

    It 'do not speak of time for rows that have none' {
        $sorted = Import-Csv $skewed | Select-Object *radius, *perimeter | Sort-Object { [double] $_.'mean radius' }
        $warning = Get-Warning { $sorted | Get-SlpgScore -Model ($sorted | Invoke-SparsePca @fit) -OutliersOnly }

        $warning | Should -Match 'sorted table'
        $warning | Should -Not -Match 'time'
    }
}
