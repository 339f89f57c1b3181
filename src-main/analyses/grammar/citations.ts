export const citations = {
  procedure:
    'van der Wal, O., de Boer, S., Bruni, E., & Hupkes, D. (2020). The grammar of emergent languages. Proceedings of EMNLP 2020, 3339–3359.',
  ccl: 'Seginer, Y. (2007). Fast unsupervised incremental parsing. Proceedings of ACL 2007, 384–391.',
  diora:
    'Drozdov, A., Verga, P., Yadav, M., Iyyer, M., & McCallum, A. (2019). Unsupervised latent tree induction with deep inside-outside recursive autoencoders. Proceedings of NAACL 2019, 1129–1141.',
  glove:
    'Pennington, J., Socher, R., & Manning, C. D. (2014). GloVe: Global vectors for word representation. Proceedings of EMNLP 2014, 1532–1543.',
  bmm: 'Borensztajn, G., & Zuidema, W. (2007). Bayesian model merging for unsupervised constituent labeling and grammar induction. ILLC, University of Amsterdam.',
}
