// Networks trained here. These shapes are saved in project files.

export interface TrainedNetwork {
  kind: 'network'
  /** Such as "64 pixels, 5 folds". */
  description: string
}
